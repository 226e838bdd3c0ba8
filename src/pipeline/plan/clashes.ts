import type { Output } from "../../outputs/output.js";
import { PageOutput } from "../../outputs/page/page.js";
import type { Page } from "../../site/page.js";
import type { Diagnostic } from "../../sources/diagnostic.js";

/** The error for two outputs with one path, with the way out that suits them. */
export function describeClash(output: Output, holder: Output): Diagnostic {
  const pages = [output, holder].flatMap((each) => (each instanceof PageOutput ? [each.page] : []));
  const [one, other] = pages;
  const end = `both go to ${output.path}`;
  if (one?.kind === "term" && other?.kind === "term" && one.parent === other.parent) {
    const message = `the terms ${describeTerm(one)} and ${describeTerm(other)} ${end}`;
    return { path: spellerOf(one), message, notes: ["spell them alike, or make them differ in a letter"] };
  }
  const path = output.sourcePath ?? holder.sourcePath;
  const message = `${output.label} and ${holder.label} ${end}`;
  return { path, message, notes: [adviceFor([output, holder], pages)] };
}

/** Whether both are pages that one `for_each` made. */
export function haveOneGenerator(output: Output, holder: Output): boolean {
  if (!(output instanceof PageOutput && holder instanceof PageOutput)) return false;
  return output.page.item !== undefined && output.page.source === holder.page.source;
}

function adviceFor(outputs: readonly [Output, Output], pages: readonly Page[]): string {
  if (haveOneGenerator(...outputs)) {
    const example = `title: "{{ ${pages[0]?.fields.as ?? "item"}.name }}"`;
    return `each item needs a title, slug or permalink of its own, as with ${example}`;
  }
  const advice = outputs[0].clashAdvice ?? outputs[1].clashAdvice;
  if (advice !== undefined) return advice;
  const listing = pages.find(({ kind }) => kind === "taxonomy" || kind === "term");
  if (listing !== undefined) {
    return `a taxonomy makes its own pages: move yours, or put its text in content/${listing.key}/_index.md`;
  }
  return pages.length === 0 ? "rename or remove one" : "rename one, or give it another permalink";
}

function describeTerm(term: Page): string {
  return `"${term.title}" (${spellerOf(term)})`;
}

/** The file whose spelling is the term's title. */
function spellerOf(term: Page): string {
  if (term.path !== undefined) return term.path;
  const first = term.pages.reduce((least, page) => (page.id < least.id ? page : least));
  return first.path ?? first.label;
}
