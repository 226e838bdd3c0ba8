// A demo is an .html file that is no template. Beside a post it is one of the post's files, as a picture would be.

import type { Diagnostic } from "../sources/diagnostic.js";
import { splitDatedName } from "./content-name.js";
import { type Folder, type FolderEntry, isPageEntry } from "./folders.js";
import type { DemoKind } from "./page.js";

const JINJA_TAG = /\{%[-+]?\s*[a-z]/;
const SITE_VALUE =
  /\{\{[^{}]*(?:(?<![\w.$])(?:site|page|paginator|data|now)\s*[.[|]|\b(?:url_for|get_page|image|gettext|_)\()/;

/** @param text Of an `.html` file without front matter. */
export function demoKindOf(text: string): DemoKind | undefined {
  // Minified CSS has "{#" before an id, and never closes it.
  if (!/\{[{%]|#\}/.test(text)) return "plain";
  // With no script to fill them in, braces are for Jinja.
  if (!/<script\b/i.test(text)) return undefined;
  return JINJA_TAG.test(text) || SITE_VALUE.test(text) ? "doubtful" : "braces";
}

export function isDemo({ source }: FolderEntry): boolean {
  return source.demo !== undefined;
}

/** Those of an undated page may be meant as the pages of a section. */
export function areCopied(demos: readonly FolderEntry[], folder: Folder, own: FolderEntry): boolean {
  const isPost = own.source.frontMatter.date !== undefined || splitDatedName(folder.name) !== undefined;
  return isPost && demos.every(({ source }) => source.demo !== "doubtful");
}

/** The pages' files in and below a folder. */
export function pageEntriesIn(folder: Folder): FolderEntry[] {
  return folder.entries.filter(isPageEntry).concat(folder.folders.flatMap(pageEntriesIn));
}

export function without(folder: Folder, demos: ReadonlySet<FolderEntry>): Folder {
  const entries = folder.entries.filter((entry) => !demos.has(entry));
  return { ...folder, entries, folders: folder.folders.map((child) => without(child, demos)) };
}

export function describeDemoAsPage({ source }: FolderEntry, consequence: string): Diagnostic {
  const notes = ["To have it copied as it is, move it to static/. If it is meant as a page, give it front matter."];
  return { path: `content/${source.name}`, message: `this file is taken for a page, so ${consequence}`, notes };
}
