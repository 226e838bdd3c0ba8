import { parseContentName } from "./content-name.js";
import type { PageSource } from "./page.js";
import { folderOf } from "./routes.js";

export interface FolderEntry {
  readonly source: PageSource;
  readonly folder: string;
  readonly stem: string;
  /** Whether the file is the main language's. */
  readonly isFallback?: boolean;
  /** What takes its place while it is a draft or not yet due. */
  readonly fallback?: FolderEntry;
}

/** A folder of `content/`, as one language sees it. */
export interface Folder {
  readonly name: string;
  /** Within `content/`: "" or ending in "/". */
  readonly path: string;
  readonly entries: FolderEntry[];
  readonly folders: Folder[];
}

/** The page files of each language. Those that name no language belong to the first. */
export function entriesByLanguage(sources: Iterable<PageSource>, languages: readonly string[]): FolderEntry[][] {
  const entries = languages.map((): FolderEntry[] => []);
  for (const source of sources) {
    const { folder, stem, language } = parseContentName(source.name, languages);
    entries[language === undefined ? 0 : languages.indexOf(language)]?.push({ source, folder, stem });
  }
  return entries;
}

export function arrangeFolders(entries: readonly FolderEntry[]): Folder {
  const tree = new Map<string, Folder>();
  for (const entry of entries) folderAt(tree, entry.folder).entries.push(entry);
  return folderAt(tree, "");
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
