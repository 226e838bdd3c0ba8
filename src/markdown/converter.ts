import { createRequire } from "node:module";
import type { MarkdownIt, Token } from "markdown-it";
import type { Converted, Origin } from "./converted.js";
import { splitSummary } from "./html/summary.js";
import { restoreCode } from "./literal-code.js";
import { findLocalLinks } from "./local-links.js";
import { nestingLimit } from "./nesting-limit.js";
import { firstHeading, tableOfContents } from "./outline.js";
import { SYNTAX, type SyntaxName } from "./syntax-table.js";
import { dispatch } from "./tuning/dispatch.js";
import { quickStates } from "./tuning/quick-states.js";
import { quickTags } from "./tuning/quick-tags.js";
import { shortcuts } from "./tuning/shortcuts.js";

const require = createRequire(import.meta.url);

/** markdown-it's own options, and any piece of syntax to turn on or off. */
export interface MarkdownOptions extends Readonly<Partial<Record<SyntaxName, boolean>>> {
  readonly html: boolean;
  readonly linkify: boolean;
  readonly typographer: boolean;
}

/** markdown-it with our additions. The libraries load here, so a build that converts nothing does without them. */
export function createMarkdown(options: MarkdownOptions): MarkdownIt {
  const { html, linkify, typographer } = options;
  const Parser = require("markdown-it") as typeof import("markdown-it").default;
  const md = new Parser({ html, linkify, typographer });
  md.use(quickStates, Parser).use(quickTags).use(shortcuts).use(nestingLimit);
  for (const [name, { add, byDefault }] of Object.entries(SYNTAX)) {
    if (options[name as SyntaxName] ?? byDefault) md.use(add);
  }
  return md.use(dispatch);
}

/**
 * Converts a page's body. The result depends on nothing but the arguments.
 * @param hasPlugins False if `md` is as `createMarkdown` made it, which spares a search of the HTML for links.
 */
export function convertMarkdown(md: MarkdownIt, text: string, origin: Origin, hasPlugins: boolean = true): Converted {
  const env = { origin };
  const tokens = md.parse(text, env);
  const { html, summary } = splitSummary(md.renderer.render(tokens, md.options, env));
  const toc = tableOfContents(tokens);
  const links = findLocalLinks(
    hasPlugins || (text.includes("<") && tokens.some(holdsHtml)) ? html : undefined,
    tokens,
    origin.firstLine,
  );
  if (toc[0] === undefined) return { html, summary, toc, links };
  return { html, summary, toc, links, heading: firstHeading(toc[0], html) };
}

/** Converts text for a template. It may be the body of a shortcode, whose code is still protected from Jinja. */
export function renderMarkdown(md: MarkdownIt, text: string): string {
  return md.render(restoreCode(text));
}

function holdsHtml({ type, children }: Token): boolean {
  return type === "html_block" || type === "html_inline" || children?.some(holdsHtml) === true;
}
