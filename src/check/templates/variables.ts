import { HOOK_KINDS } from "../../markdown/hooked-nodes.js";
import { PageOutput } from "../../outputs/page/page.js";
import type { Planned } from "../../pipeline/stage-values.js";
import type { Page } from "../../site/page.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import { didYouMean } from "../../sources/suggest.js";
import { hookTemplateOf } from "../../templating/hooks.js";
import { SHORTCODES } from "../../templating/renderer.js";
import type { CheckedTemplate } from "./checked-template.js";
import { ANY_NAME, Contexts } from "./contexts.js";
import type { Outline } from "./outline.js";
import type { TemplateSet } from "./template-set.js";

const PAGE_CONTEXT = ["page", "paginator"];
/** What other generators give a template by these names alone. */
const PAGE_FIELDS = new Set(["content", "title", "description", "summary", "date", "url", "toc", "tags", "pages"]);
const MOST_LINES = 8;

/** Reports the variables that nothing provides, each once in a template. */
export function checkVariables(set: TemplateSet, planned: Planned, pages: readonly Page[]): void {
  const contexts = new Contexts(set);
  provideForPages(contexts, set, planned, pages);
  const globals = Object.keys(planned.renderer.engines.environment.globals);
  const settingName = planned.renderer.engines.dialect?.settingName;
  for (const template of set.all) {
    const { compiled } = template;
    const unprovided = new Map<string, Outline["reads"]>();
    for (const read of compiled?.reads ?? []) {
      const { name } = read.node;
      if (compiled?.undeclared.has(name) !== true || settingName?.test(name) === true) continue;
      const provided = contexts.at(template, read.position);
      if (!provided.has(name) && !provided.has(ANY_NAME)) unprovided.set(name, [...(unprovided.get(name) ?? []), read]);
    }
    for (const reads of unprovided.values()) reportReads(template, reads, contexts, globals);
  }
}

/** What the build itself puts in the context. */
function provideForPages(contexts: Contexts, set: TemplateSet, planned: Planned, pages: readonly Page[]): void {
  // Any template may be a layout one day, unless it is written to be loaded without the page.
  const apart = contexts.apartFromPages();
  const shortcodes = set.named(SHORTCODES);
  const given = [...PAGE_CONTEXT, ...(planned.renderer.engines.dialect?.names ?? [])];
  contexts.provide([...set.all.filter((template) => !apart.has(template)), ...shortcodes], given);
  for (const kind of HOOK_KINDS) contexts.provide(set.named(hookTemplateOf(kind)), ["node"]);

  const layouts = new Map<string, Set<string>>();
  const useLayout = (layout: string, fields: FrontMatter): void => {
    layouts.set(layout, new Set([...(layouts.get(layout) ?? given), ...itemNameOf(fields)]));
  };
  for (const output of planned.plan.values()) {
    if (output instanceof PageOutput && output.layout !== undefined) useLayout(output.layout, output.page.fields);
  }
  // A generator's layout is right to use its item even while it is a draft, or has no items.
  for (const { frontMatter: fields } of planned.pages.sources()) {
    if (fields.forEach !== undefined) useLayout(fields.template ?? `${fields.layout ?? "page"}.html`, fields);
  }
  for (const [layout, names] of layouts) contexts.provide(set.named(layout), [...names]);

  const library = shortcodes[0];
  const exported = library === undefined ? [] : (set.exportsOf(library) ?? [ANY_NAME]);
  for (const page of pages) {
    const template = set.of(page);
    if (template === undefined) continue;
    const isMarkdown = page.source?.format === "markdown";
    contexts.provide(isMarkdown ? [template, ...shortcodes] : [template], itemNameOf(page.fields));
    if (isMarkdown) contexts.provide([template], exported);
  }
}

function itemNameOf({ forEach, as = "item" }: FrontMatter): string[] {
  return forEach === undefined ? [] : [as];
}

function reportReads(template: CheckedTemplate, reads: Outline["reads"], contexts: Contexts, globals: string[]): void {
  const [first] = reads.toSorted((one, other) => one.node.lineno - other.node.lineno);
  if (first === undefined) return;
  const { node, position } = first;
  const locals = position.scopes.flatMap((scope) => Array.from(scope));
  const isPageContext = PAGE_CONTEXT.includes(node.name);
  const asField = PAGE_FIELDS.has(node.name) ? `; did you mean "page.${node.name}"?` : "";
  const advice = isPageContext
    ? '; load this template "with context", or pass the value to the macro'
    : didYouMean(node.name, locals) ||
      asField ||
      didYouMean(node.name, [...contexts.at(template, position), ...globals]);
  const lines = [...new Set(reads.map((read) => template.lineOf(read.node)))].sort((one, other) => one - other);
  const others = lines.slice(1, MOST_LINES + 1).join(", ") + (lines.length > MOST_LINES + 1 ? ", …" : "");
  const notes = lines.length > 1 ? [`also used on ${lines.length > 2 ? "lines" : "line"} ${others}`] : [];
  template.report(node, `'${node.name}' is undefined: nothing provides it${advice}`, notes);
}
