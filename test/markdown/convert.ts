import { convertMarkdown, createMarkdown } from "../../src/markdown/converter.js";

export const DEFAULTS = { highlight: true, html: true, linkify: true, typographer: false };

export function convert(text, options = {}) {
  return convertMarkdown(createMarkdown({ ...DEFAULTS, ...options }), text, { path: "content/a.md", firstLine: 1 });
}

/** The HTML without the line ends between its tags. */
export function compact(text, options = {}) {
  return convert(text, options).html.replace(/>\n(?=<|$)/g, ">");
}

/** Each warning as its line and message. */
export function warningsFor(text, options = {}) {
  return convert(text, options).warnings.map(({ line, message }) => `${line}: ${message}`);
}
