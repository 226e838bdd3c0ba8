import type { LookupKind } from "../../templating/lookups.js";
import { type Renderer, SHORTCODES } from "../../templating/renderer.js";
import { writtenTemplateName } from "../../templating/templates/template-files.js";
import { TemplateGraph } from "../../templating/templates/template-graph.js";
import { parseMessageKey } from "../../templating/translations.js";
import { KEYS_FIELD, type ValuePath } from "../../templating/views/dict-view.js";
import { type InternalField, splitInternalField } from "../../templating/views/page-view.js";
import type { OutputRecords } from "../cache/output-records.js";
import type { Output } from "../../outputs/output.js";
import type { Reason } from "./render.js";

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
  item: "the item behind",
};

/** Puts the reasons for rendering into a person's words. It must run before the records are replaced. */
export class Explainer {
  private readonly graph: TemplateGraph;

  /** @param whyUnrecorded Why the cache had no records, if it had none. */
  constructor(
    private readonly renderer: Renderer,
    private readonly records: OutputRecords,
    private readonly whyUnrecorded: string | undefined,
  ) {
    this.graph = new TemplateGraph(renderer);
  }

  explain(output: Output, reason: Reason): string {
    if (reason === "new") return this.whyUnrecorded ?? "it is new";
    if (reason === "failed") return "the last build did not finish it";
    if (reason === "file") return "its file in the output folder was missing or altered";
    if (reason !== "recipe") return this.describeChange(output, reason);
    if (output.kind === "text")
      return output.page ? `it now leads to ${output.page.label}` : "the pages' URLs or dates changed";
    return output.kind === "page" ? "it now has another template or source" : "it now has another source";
  }

  private describeChange(output: Output, question: number): string {
    const { questions } = this.records.log;
    const { kind, name } = questions.subjectOf(question);
    const field = questions.fieldOf(question);
    switch (kind) {
      case "page":
        return this.describePageChange(name, field);
      case "value":
        return this.describeValueChange(JSON.parse(name) as ValuePath, field);
      case "lookup":
        return this.describeLookupChange(output, name as LookupKind, field);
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
    const owner = root === "data" ? undefined : String(rest.shift());
    const steps = field === KEYS_FIELD ? rest : [...rest, field.replace("\0", "")];
    const name = `${root}${steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("")}`;
    const place = owner === undefined || root === "site" ? "" : ` of ${this.labelOf(owner)}`;
    return `${field === KEYS_FIELD ? "the keys of " : ""}${name}${place} changed`;
  }

  private describeLookupChange(output: Output, kind: LookupKind, name: string): string {
    switch (kind) {
      case "template":
        return `${this.wayTo(output, name).map(writtenTemplateName).join(" → ")} changed`;
      case "page":
        return `the page that get_page("${name}") finds changed`;
      case "route":
        return `the URL of "${name}" changed`;
      case "output":
        return `the contents of ${name} changed`;
      case "file":
        return `${this.renderer.snapshot.files.find(name)?.path ?? name} changed`;
      case "message":
        return `the translation of "${parseMessageKey(name)[1].id}" changed`;
      case "volatile":
        return `it uses something from ${name} that can change at any time`;
    }
  }

  private wayTo(output: Output, name: string): string[] {
    if (output.kind !== "page" || name === SHORTCODES) return [name];
    const { log, groups, outputs } = this.records;
    const reads = outputs.get(output.path)?.reads;
    const loaded = (reads === undefined ? [] : groups.expand(reads))
      .filter((id) => log.questions.subjectOf(id) === log.subject("lookup", "template"))
      .map((id) => log.questions.fieldOf(id));
    const start = output.layout ?? output.page.label;
    if (output.layout === undefined) this.graph.add(start, this.renderer.snapshot.bodies.text(output.page).text);
    return this.graph.wayBetween(start, name, loaded) ?? [name];
  }

  private labelOf(id: string): string {
    return (
      this.renderer.snapshot.site.page(id)?.label ?? (id.includes(":") ? "a listing that it showed" : `content/${id}`)
    );
  }
}
