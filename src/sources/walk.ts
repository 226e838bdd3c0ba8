import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { unreadable } from "./decode.js";
import { codeOf, SiteError, type Warn } from "./diagnostic.js";
import { MAX_FOLDER_VISITS } from "./limits.js";

/** The folders that a site, or a theme, keeps its sources in. */
export const SOURCE_FOLDERS = ["content", "templates", "static", "data", "locales"] as const;

export interface SourceFile {
  /** Within the root, in NFC, with `/` between folders. */
  readonly name: string;
  /** Absolute, and spelt as on the disk. */
  readonly file: string;
  /** As messages show it. */
  readonly path: string;
}

interface Entry {
  readonly child: SourceFile;
  readonly entry: Dirent;
}

/** What folders held, by their absolute paths. Each is used again while the folder's own time is unchanged. */
export type KnownFolders = Map<string, { readonly changedAt: number; readonly entries: readonly Entry[] }>;

export interface ListOptions {
  /** The root as messages show it. */
  readonly label: string;
  readonly dotfiles: boolean;
  /** Links may not lead outside this folder. */
  readonly confineTo?: string;
  /** Asked about folders too. */
  readonly ignore?: (path: string) => boolean;
  readonly warn: Warn;
  /** Hears of each link below the root, wherever it leads. */
  readonly onLink?: (link: SourceFile) => void;
  /** Is read and filled in. It must be from the same root and options. */
  readonly knownFolders?: KnownFolders;
}

const JUNK = new RegExp(
  [
    // Backups, locks and half-saved files of editors and office programs
    String.raw`^(?:\.#|~\$|\.~lock\.|\.goutputstream-)|^#.*#$|^\..*\.sw[a-p]$`,
    String.raw`(?:~|\.(?:swp|swo|swx|tmp|crswap|kate-swp)|___jb_(?:tmp|old|bak)___)$`,
    String.raw`\.(?:md|markdown|html|jinja)\.(?:bak|orig|rej)$`,
    // What systems and version control leave in folders
    String.raw`^(?:\.DS_Store|__MACOSX|Icon\r|(?:eh)?thumbs\.db|desktop\.ini|\.git|\.hg|\.svn)$|^\._|:Zone\.Identifier$`,
  ].join("|"),
  "i",
);
const NON_ASCII = /[^ -~]/;

/** Whether a file or folder is one that an editor or the system made for itself. */
export function isJunk(basename: string): boolean {
  return JUNK.test(basename);
}

/** The files below `root`, following links, in an order that is the same on every machine. */
export function listFiles(root: string, options: ListOptions): SourceFile[] {
  if (!existsSync(root)) return [];
  return new Walk(options).list({ name: "", file: resolve(root), path: options.label });
}

/** One file below `root`, unless its name or a link leads outside. `label` is the root as messages show it. */
export function findFile(root: string, label: string, name: string): SourceFile | undefined {
  const file = resolve(root, name);
  try {
    const real = realpathSync.native(file);
    const isFound = contains(realpathSync.native(root), real) && statSync(real).isFile();
    return isFound ? { name, file, path: `${label}/${name}` } : undefined;
  } catch {
    return undefined;
  }
}

function contains(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

class Walk {
  private readonly files: SourceFile[] = [];
  private readonly boundary: string | undefined;
  /** The real paths of the folders that lead to the current one. */
  private readonly trail: string[] = [];
  private readonly visits = new Map<string, number>();

  constructor(private readonly options: ListOptions) {
    this.boundary = options.confineTo === undefined ? undefined : realpathSync.native(options.confineTo);
  }

  list(root: SourceFile): SourceFile[] {
    const target = this.targetOf(root);
    if (target?.stats.isDirectory()) this.enter(root, target.real);
    else if (target) this.options.warn({ message: "this should be a folder, so it was left out", path: root.path });
    return this.files;
  }

  private enter(folder: SourceFile, real: string): void {
    this.trail.push(real);
    let previous: string | undefined;
    this.entriesOf(folder).forEach(({ child, entry }) => {
      if (this.options.ignore?.(child.path)) return;
      if (child.name === previous) {
        const message = "two files have this name, with its accents encoded differently; remove or rename one";
        throw new SiteError({ message, path: child.path });
      }
      previous = child.name;
      if (entry.name.includes("\ufffd") && !existsSync(child.file)) {
        this.options.warn({ message: "the name is not UTF-8, so it was left out; rename it", path: child.path });
      } else if (entry.isFile()) this.files.push(child);
      else if (entry.isDirectory()) this.enter(child, real + sep + entry.name);
      else if (entry.isSymbolicLink()) this.follow(child);
    });
    this.trail.pop();
  }

  private entriesOf({ name: folder, file, path }: SourceFile): readonly Entry[] {
    const { knownFolders, dotfiles } = this.options;
    const [inName, inFile, inPath] = [folder === "" ? "" : `${folder}/`, file + sep, `${path}/`];
    try {
      const changedAt = knownFolders === undefined ? 0 : statSync(file).ctimeMs;
      const known = knownFolders?.get(file);
      if (known?.changedAt === changedAt) return known.entries;
      const entries = readdirSync(file, { withFileTypes: true })
        .filter(({ name }) => (dotfiles || !name.startsWith(".")) && !isJunk(name))
        .map((entry) => {
          const basename = NON_ASCII.test(entry.name) ? entry.name.normalize("NFC") : entry.name;
          return { child: { name: inName + basename, file: inFile + entry.name, path: inPath + basename }, entry };
        })
        .sort((one, other) => (one.child.name < other.child.name ? -1 : 1));
      knownFolders?.set(file, { changedAt, entries });
      return entries;
    } catch (error) {
      // The folder went while it was being listed, as in a branch switch.
      if (codeOf(error) === "ENOENT") return [];
      throw unreadable(error, path);
    }
  }

  private follow(link: SourceFile): void {
    this.options.onLink?.(link);
    const target = this.targetOf(link);
    if (target?.stats.isFile()) this.files.push(link);
    if (!target?.stats.isDirectory() || this.trail.some((folder) => contains(target.real, folder))) return;
    const visits = (this.visits.get(target.real) ?? 0) + 1;
    if (visits > MAX_FOLDER_VISITS) {
      const message = `links lead to this folder too many times; the limit is ${MAX_FOLDER_VISITS}`;
      throw new SiteError({ message, path: link.path });
    }
    this.visits.set(target.real, visits);
    this.enter(link, target.real);
  }

  /** What a path leads to, unless that is nothing or is out of bounds. */
  private targetOf({ file, path }: SourceFile): { real: string; stats: Stats } | undefined {
    try {
      const real = realpathSync.native(file);
      if (this.boundary === undefined || contains(this.boundary, real)) return { real, stats: statSync(real) };
      this.options.warn({ message: "this link leads outside the folder that it belongs to, so it was left out", path });
    } catch (error) {
      if (!["ENOENT", "ENOTDIR", "ELOOP"].includes(codeOf(error) ?? "")) throw unreadable(error, path);
    }
    return undefined;
  }
}
