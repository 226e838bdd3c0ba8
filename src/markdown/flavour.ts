import type { MarkdownIt } from "markdown-it";
import type { PythonMarkdown } from "../sources/python-markdown.js";

/** Bends the pieces of syntax to another generator's Markdown, so it comes after them all. */
export type Flavour = (md: MarkdownIt) => void;

/** Undefined, with nothing loaded, for our own Markdown. */
export async function loadFlavour({ python }: { readonly python?: PythonMarkdown }): Promise<Flavour | undefined> {
  if (python === undefined) return undefined;
  const { pythonMarkdown } = await import("./python/python-markdown.js");
  return (md) => pythonMarkdown(md, python);
}
