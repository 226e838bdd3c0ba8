import type { Output } from "../../outputs/output.js";
import { PageOutput } from "../../outputs/page/page.js";
import { type Renderer, SHORTCODES } from "../../templating/renderer.js";
import { writtenTemplateName } from "../../templating/templates/template-files.js";
import { TemplateGraph } from "../../templating/templates/template-graph.js";
import { KEYS_FIELD, type ValuePath } from "../../templating/views/dict-view.js";
import { type InternalField, splitInternalField } from "../../templating/views/page-view.js";
import type { OutputRecords } from "../cache/output-records.js";

/** Why an output is made again: the id of the first question whose answer changed, or something about the output itself. */
export type Reason = number | "new" | "failed" | "recipe" | "file";

const FIELD_WORDS: ReadonlyMap<string, string> = new Map([
  ["content", "the text of"],
  ["toc", "the headings of"],
  ["word_count", "the length of"],
  ["reading_time", "the length of"],
  ["url", "the URL of"],
  ["prev", "the page before"],
  ["next", "the page after"],
  ["pages", "the list of pages in"],
  ["all_pages", "the list of pages below"],
  ["sections", "the list of sections in"],
  ["ancestors", "the sections above"],
  ["tree_prev", "the page read before"],
  ["tree_next", "the page read after"],
  ["tree_trail", "the place in the reading order of"],
  ["related", "the pages related to"],
  ["backlinks", "the pages that link to"],
  ["updated", "the time of the last update to"],
  ["assets", "the files beside"],
]);

const INTERNAL_WORDS: Readonly<Record<InternalField, string>> = {
  items: "the items listed by",
  count: "the number of listing pages of",
  urls: "the listing pages of",
  urlOfPage: "the listing pages of",
  feedEntries: "the latest pages of",
  text: "the text of",
  link: "the target of a link in",
  linkFault: "the target of a link in",
  item: "the item behind",
};

/** Puts the reasons for rendering into a person's words. It must run before the records are replaced. */
export class Explainer {
  private readonly graph: TemplateGraph;

  constructor(
    private readonly renderer: Renderer,
    private readonly records: OutputRecords,
    private readonly isForced: boolean,
  ) {
    this.graph = new TemplateGraph(renderer);
  }

  explain(output: Output, reason: Reason): string {
    if (reason === "new") return this.whyUnrecorded();
    if (reason === "failed") return "the last build did not finish it";
    if (reason === "file") return "its file in the output folder was missing or altered";
    if (reason !== "recipe") return this.describeChange(output, reason);
    return ("recipe" in output && output.recipeChange) || "it now has another source";
  }

  private whyUnrecorded(): string {
    if (this.isForced) return "--force ignores the cache";
    if (this.records.hadOtherKey) return "the settings, a plugin or the version of ssg changed";
    return this.records.outputs.size > 0 ? "it is new" : "no earlier build is in the cache";
  }

  private describeChange(output: Output, question: number): string {
    const { questions } = this.records.reads.log;
    const { kind, name } = questions.subjectOf(question);
    const field = questions.fieldOf(question);
    switch (kind) {
      case "page":
        return this.describePageChange(name, field);
      case "value":
        return this.describeValueChange(JSON.parse(name) as ValuePath, field);
      case "lookup":
        if (name !== "template") return this.renderer.lookups.describeChange(name, field) ?? `${field} changed`;
        return `${this.wayTo(output, field).map(writtenTemplateName).join(" → ")} changed`;
      case "now":
        return /^[a-z]+$/.test(field) && field !== "instant"
          ? `now.${field} changed`
          : "it shows the time, which moved on";
    }
  }

  private describePageChange(id: string, field: string): string {
    const label = this.labelOf(id);
    if (this.renderer.snapshot.site.page(id) === undefined) return `${label} is gone`;
    const words = field.startsWith("\0") ? INTERNAL_WORDS[splitInternalField(field)[0]] : FIELD_WORDS.get(field);
    return `${words ?? `the ${field} of`} ${label} changed`;
  }

  private describeValueChange([root, ...rest]: ValuePath, field: string): string {
    if (root === "tree") return "the reading order changed";
    const owner = root === "data" ? undefined : String(rest.shift());
    const steps = field === KEYS_FIELD ? rest : [...rest, field.replace("\0", "")];
    const name = `${root}${steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("")}`;
    const place = owner === undefined || root === "site" ? "" : ` of ${this.labelOf(owner)}`;
    return `${field === KEYS_FIELD ? "the keys of " : ""}${name}${place} changed`;
  }

  private wayTo(output: Output, name: string): string[] {
    if (!(output instanceof PageOutput) || name === SHORTCODES) return [name];
    const { log, groups } = this.records.reads;
    const reads = this.records.outputs.get(output.path)?.reads;
    const loaded = (reads === undefined ? [] : groups.expand(reads))
      .filter((id) => log.questions.subjectOf(id) === log.subject("lookup", "template"))
      .map((id) => log.questions.fieldOf(id));
    const start = output.layout ?? output.page.label;
    if (output.layout === undefined) this.graph.add(start, this.renderer.snapshot.bodies.text(output.page).text);
    return this.graph.wayBetween(start, name, loaded) ?? [name];
  }

  private labelOf(id: string): string {
    const { site } = this.renderer.snapshot;
    const file = `${site.config.docs?.path ?? "content"}/${id}`;
    return site.page(id)?.label ?? (id.includes(":") ? "a listing that it showed" : file);
  }
}
