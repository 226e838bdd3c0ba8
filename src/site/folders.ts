import { parseContentName } from "./content-name.js";
import type { PageSource } from "./page.js";
import { folderOf } from "./routes.js";

export interface FolderEntry {
  readonly source: PageSource;
  readonly stem: string;
}

/** A folder of `content/`, as one language sees it. */
export interface Folder {
  readonly name: string;
  /** Within `content/`: "" or ending in "/". */
  readonly path: string;
  readonly entries: FolderEntry[];
  readonly folders: Folder[];
}

/** Arranges page files into one tree of folders per language. Files that name no language belong to the first. */
export function arrangeFolders(sources: Iterable<PageSource>, languages: readonly string[]): Folder[] {
  const trees = languages.map(() => new Map<string, Folder>());
  for (const source of sources) {
    const { folder, stem, language } = parseContentName(source.name, languages);
    const tree = trees[language === undefined ? 0 : languages.indexOf(language)];
    if (tree !== undefined) folderAt(tree, folder).entries.push({ source, stem });
  }
  return trees.map((tree) => folderAt(tree, ""));
}

function folderAt(tree: Map<string, Folder>, path: string): Folder {
  let folder = tree.get(path);
  if (folder === undefined) {
    const above = folderOf(path.slice(0, -1));
    folder = { name: path.slice(above.length, -1), path, entries: [], folders: [] };
    tree.set(path, folder);
    if (path !== "") folderAt(tree, above).folders.push(folder);
  }
  return folder;
}

/** The file that is a folder's own page. */
export function indexOf(folder: Folder): FolderEntry | undefined {
  const named = (stem: string): FolderEntry | undefined =>
    folder.entries.find(
      (entry) => entry.stem.length === stem.length && entry.stem.toLowerCase() === stem && isPageEntry(entry),
    );
  return named("_index") ?? named("index");
}

export function isPageEntry(entry: FolderEntry): boolean {
  return entry.source.format !== "text";
}
