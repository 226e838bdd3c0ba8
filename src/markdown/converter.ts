import type { MarkdownIt, Token } from "markdown-it";
import type { Diagnostic } from "../sources/diagnostic.js";
import { digestText, hexOf } from "../sources/digest.js";
import { lazyLibrary } from "../sources/lazy.js";
import { type Conversion, inlineLines, warningsOf } from "./conversion.js";
import type { Converted, Origin } from "./converted.js";
import type { Flavour } from "./flavour.js";
import { wrapHookedNodes } from "./hooked-nodes.js";
import { splitSummary } from "./html/summary.js";
import { restoreCode } from "./literal-code.js";
import { findLocalLinks } from "./local-links.js";
import { nestingLimit } from "./nesting-limit.js";
import { firstHeading, tableOfContents } from "./outline.js";
import { type SyntaxChoice, addSyntax } from "./syntax-table.js";
import { withOwnTabIds } from "./syntax/tabs.js";
import { dispatch } from "./tuning/dispatch.js";
import { quickStates } from "./tuning/quick-states.js";
import { quickTags } from "./tuning/quick-tags.js";
import { shortcuts } from "./tuning/shortcuts.js";

const markdownIt = lazyLibrary<typeof import("markdown-it").default>("markdown-it");

/** markdown-it's own options, and any piece of syntax to turn on or off. */
export interface MarkdownOptions extends SyntaxChoice {
  readonly html: boolean;
  readonly linkify: boolean;
  readonly typographer: boolean;
}

/** markdown-it with our additions. The libraries load here, so a build that converts nothing does without them. */
export function createMarkdown(options: MarkdownOptions, flavour?: Flavour): MarkdownIt {
  const { html, linkify, typographer } = options;
  const Parser = markdownIt();
  const md = new Parser({ html, linkify, typographer });
  md.use(quickStates, Parser).use(quickTags).use(shortcuts).use(nestingLimit).use(inlineLines);
  addSyntax(md, options);
  flavour?.(md);
  return md.use(dispatch);
}

/**
 * Converts a page's body. The result depends on nothing but the arguments.
 * @param hasPlugins False if `md` is as `createMarkdown` made it, which spares a search of the HTML for links.
 */
export function convertMarkdown(md: MarkdownIt, text: string, origin: Origin, hasPlugins: boolean = true): Converted {
  const env: Conversion = { origin };
  const tokens = md.parse(text, env);
  const wrapped = origin.hooks ? wrapHookedNodes(tokens, origin.hooks) : tokens;
  const { html, summary } = splitSummary(md.renderer.render(wrapped, md.options, env));
  const { toc, heading } = env.outline ?? { toc: tableOfContents(tokens), heading: firstHeading(tokens, html) };
  // Raw HTML and an attribute list's `style` have URLs that no token shows.
  const hasHiddenLinks = hasPlugins || (text.includes("<") && tokens.some(holdsHtml)) || text.includes("style=");
  const links = findLocalLinks(hasHiddenLinks ? html : undefined, tokens, origin.firstLine);
  const converted = {
    html,
    // A listing shows the summaries of several pages.
    summary: withOwnTabIds(summary, () => hexOf(digestText(origin.path ?? ""))),
    toc,
    links,
    warnings: warningsOf(env, text),
  };
  return heading ? { ...converted, heading } : converted;
}

/** What a text that a template converts takes from the page, and gives back to it. */
export interface Surroundings {
  readonly language: string;
  /** Differs from one call to the next, but not from one build to the next. */
  uniqueName(text: string): string;
  /** The warning has no path, and its line is that in the text. */
  warn(warning: Diagnostic): void;
}

/** Converts text for a template. It may be the body of a shortcode, whose code is still protected from Jinja. */
export function renderMarkdown(md: MarkdownIt, text: string, page?: Surroundings): string {
  const env: Conversion = { origin: { firstLine: 1, language: page?.language, embedded: [] } };
  const source = restoreCode(text);
  const html = md.render(source, env);
  if (page === undefined) return html;
  for (const warning of warningsOf(env, source)) page.warn(warning);
  return withOwnTabIds(html, () => page.uniqueName(source));
}

function holdsHtml({ type, children }: Token): boolean {
  return type === "html_block" || type === "html_inline" || children?.some(holdsHtml) === true;
}
