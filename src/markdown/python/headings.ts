import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { PythonHeadings, PythonMarkup } from "../../sources/python-markdown.js";
import type { Conversion } from "../conversion.js";
import type { TocEntry } from "../converted.js";
import { plainText, textBesideImages } from "../plain-text.js";
import { NumberedIds, slugOf } from "./slugs.js";

const LABEL = "data-toc-label";

/** Python-Markdown's `toc`: ids, links on headings, and the contents. Only a `#` heading at the top is a title. */
export function pythonHeadings(md: MarkdownIt, options: PythonHeadings, markup: PythonMarkup | undefined): void {
  md.core.ruler.push("python_headings", (state) => {
    const { tokens } = state;
    const toc = nameHeadings(tokens, options);
    const title = tokens[0]?.tag === "h1" ? plainText(tokens[1]!) : "";
    (state.env as Conversion).outline = {
      toc,
      heading: title === "" ? undefined : { text: title, level: 1, leading: true },
    };
    if (options.marker !== "" && state.src.includes(options.marker)) placeContents(state, options.marker, toc);
  });
  if (markup !== undefined) linkHeadings(md, markup);
}

/** Gives each heading its level and id, and returns the contents. */
function nameHeadings(tokens: readonly Token[], options: PythonHeadings): TocEntry[] {
  const written = tokens.flatMap((token) =>
    [token, ...(token.children ?? [])].flatMap((each) => each.attrGet("id") ?? []),
  );
  const ids = new NumberedIds(new Set(written.map(String)));
  const toc: TocEntry[] = [];
  const above: TocEntry[] = [];
  tokens.forEach((token, index) => {
    if (token.type !== "heading_open") return;
    const level = Math.min(Number(token.tag[1]) + options.baseLevel - 1, 6);
    token.tag = tokens[index + 2]!.tag = `h${level}`;
    const text = plainText(tokens[index + 1]!);
    const id = String(token.attrGet("id") ?? ids.claim(slugOf(textBesideImages(tokens[index + 1]!), options)));
    const entry = { id, title: String(token.attrGet(LABEL) ?? text), level, children: [] };
    token.attrs = [["id", id], ...(token.attrs ?? []).filter(([name]) => name !== "id" && name !== LABEL)];
    if (level < options.depth[0] || level > options.depth[1]) return;
    while ((above.at(-1)?.level ?? 0) >= level) above.pop();
    (above.at(-1)?.children ?? toc).push(entry);
    above.push(entry);
  });
  return toc;
}

function placeContents({ tokens, md }: StateCore, marker: string, toc: readonly TocEntry[]): void {
  const { escapeHtml } = md.utils;
  const list = (entries: readonly TocEntry[]): string => {
    const items = entries.map(
      ({ id, title, children }) => `<li><a href="#${escapeHtml(id)}">${escapeHtml(title)}</a>${list(children)}</li>\n`,
    );
    return items.length === 0 ? "" : `<ul>\n${items.join("")}</ul>\n`;
  };
  tokens.forEach((token, index) => {
    if (token.content !== marker || tokens[index - 1]?.type !== "paragraph_open") return;
    tokens[index - 1]!.hidden = tokens[index + 1]!.hidden = true;
    Object.assign(token, { type: "html_block", content: `<div class="toc">\n${list(toc)}</div>`, children: null });
  });
}

function linkHeadings(md: MarkdownIt, { permalink, anchorClass }: PythonMarkup): void {
  const { escapeHtml } = md.utils;
  const linkTo = (heading: Token, className: string): string =>
    `<a class="${escapeHtml(className)}" href="#${escapeHtml(String(heading.attrGet("id")))}"`;
  md.renderer.rules.heading_open = (tokens, index, options, _env, renderer) =>
    renderer.renderToken(tokens, index, options) +
    (anchorClass === undefined ? "" : `${linkTo(tokens[index]!, anchorClass)}>`);
  md.renderer.rules.heading_close = (tokens, index, options, _env, renderer) => {
    const title = permalink?.title ? ` title="${escapeHtml(permalink.title)}"` : "";
    const link = permalink && `${linkTo(tokens[index - 2]!, permalink.className)}${title}>${permalink.html}</a>`;
    return (anchorClass === undefined ? "" : "</a>") + (link ?? "") + renderer.renderToken(tokens, index, options);
  };
}
