import type { MarkdownIt } from "markdown-it";
import type { PythonMarkdown } from "../../sources/python-markdown.js";
import { inlineHighlighting, pygmentsCode } from "./code.js";
import { differences } from "./differences.js";
import { pythonFences } from "./fences.js";
import { pythonHeadings } from "./headings.js";
import { icons } from "./icons.js";
import { pythonLinks } from "./links.js";
import { pythonLists } from "./lists.js";
import { pythonMarkup } from "./markup.js";
import { rawHtml } from "./raw-html.js";
import { repositoryLinks } from "./repository-links.js";
import { slashBlocks } from "./slash-blocks.js";
import { smartSymbols } from "./smart-symbols.js";
import { twemojiNames } from "./twemoji-names.js";

/** Python-Markdown and PyMdown, as far as the options have their extensions. */
export function pythonMarkdown(md: MarkdownIt, python: PythonMarkdown): void {
  const { markup } = python;
  md.use(differences, python).use(pythonLists, python.hasSaneLists).use(pythonFences).use(pythonLinks).use(rawHtml);
  if (python.blocks.length > 0) md.use(slashBlocks, python.blocks);
  if (python.repository !== undefined) md.use(repositoryLinks, python.repository);
  if (python.hasSmartSymbols) md.use(smartSymbols);
  if (python.hasInlineHighlighting) md.use(inlineHighlighting, markup?.code);
  if (markup !== undefined) md.use(pythonMarkup, markup).use(pygmentsCode, markup.code).use(icons, markup.iconSets);
  if (python.emojiIndex !== undefined) md.use(twemojiNames, python.emojiIndex.file);
  md.use(pythonHeadings, python.headings, markup);
}
