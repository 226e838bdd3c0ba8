import { convertMarkdown, createMarkdown } from "../../src/markdown/converter.js";

export const DEFAULTS = { highlight: true, html: true, linkify: true, typographer: false };

export function convert(text, options = {}) {
  return convertMarkdown(createMarkdown({ ...DEFAULTS, ...options }), text, { path: "content/a.md", firstLine: 1 });
}
