import type { FrontMatter } from "./page-fields.js";
import { packFrontMatter } from "./value.js";

/**
 * A folder of documents that takes the place of `content/` and of the site's other folders. Its files are published
 * under their own names, only Markdown files are pages, and front matter is data that moves or hides nothing.
 */
export interface DocsFolder {
  /** From the site's folder. */
  readonly path: string;
  /** Whether `a.md` goes to `a/`, rather than to `a.html`. */
  readonly hasFolderUrls: boolean;
  /** Whether links are written from the page, rather than from the host's root. */
  readonly hasRelativeLinks: boolean;
  /** If not, there is no need to look into folders such as `.venv`. */
  readonly mayHaveHiddenFiles: boolean;
  /** These take a name within the folder. */
  isExcluded(name: string): boolean;
  isOutOfTree(name: string): boolean;
}

export const DOCUMENT_EXTENSION = /\.(?:md|markdown)$/;
/** Other tools take these for Markdown too. */
export const RARE_DOCUMENT_EXTENSION = /\.(?:mdown|mkdn?)$/;

/** Lines of `Key: value` at the very top of a document are front matter with no fences, as in MultiMarkdown. */
export const BARE_KEYS = /^(?: {0,3}[\w-]+:.*(?:\n|$)(?:(?: {4}|\t).*\S.*(?:\n|$))*)+/;

/** Such keys are in lower case, and all their values are text. */
export function readBareKeys(text: string): FrontMatter {
  const keys = new Map<string, string>();
  for (const [, name = "", value = ""] of (BARE_KEYS.exec(text)?.[0] ?? "").matchAll(
    /^ {0,3}([\w-]+):(.*(?:\n(?: {4}|\t).*)*)/gm,
  )) {
    const key = name.toLowerCase();
    keys.set(key, `${keys.get(key) ?? ""}\n${value}`.trim().replace(/\s*\n\s*/g, " "));
  }
  if (keys.size === 0) return {};
  const [title, description, template] = ["title", "description", "template"].map((key) => keys.get(key) || undefined);
  return { title, description, template, written: packFrontMatter(keys) };
}
