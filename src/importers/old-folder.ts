import { existsSync } from "node:fs";
import { extname, join, posix } from "node:path";
import { load } from "js-yaml";
import { DATA_EXTENSIONS, parseData } from "../sources/data.js";
import { readText } from "../sources/decode.js";
import { type Diagnostic, SiteError, type Warn } from "../sources/diagnostic.js";
import { type Block, findFrontMatter } from "../sources/fences.js";
import { STRUCTURED_FORMATS } from "../sources/formats/structured.js";
import { countLineEnds, Source } from "../sources/source.js";
import { listFiles } from "../sources/walk.js";
import { isKeys, type Keys, keysOf, plainValue } from "./keys.js";

/** A file of the old folder, to be copied as it is. */
export interface Copy {
  readonly copyOf: string;
}

export interface OldText {
  readonly keys: Keys;
  readonly body: Source;
  /** Nothing says whether such a page was published, so it must become a draft. */
  readonly isUnreadable?: true;
}

const PACKAGES = /(?:^|\/)(?:node_modules|\.?venv|__pycache__)$/;
/** To other generators, whatever is between these is front matter, even if we would take it for a rule and text. */
const BETWEEN_DASHES = /^---[ \t]*(\n(?:.*\n)*?)---[ \t]*(?:\n|$)/;

/** The site that is being imported, which is only ever read, and the list of what could not be converted. */
export class OldFolder {
  readonly notes: Diagnostic[] = [];
  private listed: Map<string, string> | undefined;

  constructor(private readonly root: string) {}

  readonly warn: Warn = (note) => void this.notes.push(note);

  /** @param key Places the note on the line that sets this key. */
  note(path: string, message: string, key?: string): void {
    const line = key === undefined ? -1 : this.linesOf(path).findIndex((text) => setsKey(text, key));
    this.warn({ path, message, ...(line >= 0 && { line: line + 1 }) });
  }

  /** Whether there is a file or folder at `path`. It lists nothing, as the folder may prove to be no site. */
  has(path: string): boolean {
    return existsSync(join(this.root, path));
  }

  isFile(path: string): boolean {
    return this.files.has(path);
  }

  fileAt(path: string): string {
    return this.listed?.get(path) ?? join(this.root, path);
  }

  /** The files in a folder, each as its name within that and its whole path. */
  below(folder: string): [name: string, path: string][] {
    const prefix = posix.join(".", folder, "/").replace(/^\.\/$/, "");
    return [...this.files.keys()]
      .filter((path) => path.startsWith(prefix))
      .map((path) => [path.slice(prefix.length), path]);
  }

  text(path: string): string {
    return readText(this.fileAt(path), path, this.warn);
  }

  settings(path: string): Keys {
    return this.parse(extname(path), new Source(path, this.text(path)));
  }

  /** The value of a YAML, JSON or TOML file. */
  value(path: string): unknown {
    return this.valueOf(extname(path), new Source(path, this.text(path)));
  }

  page(path: string): OldText {
    let text = "";
    try {
      text = this.text(path);
      const block = findFrontMatter(new Source(path, text), this.warn) ?? blockBetweenDashes(path, text);
      const start = block?.bodyStart ?? 0;
      const keys = block ? this.parse(`.${block.language}`, block.matter) : {};
      return { keys, body: new Source(path, text.slice(start), countLineEnds(text, start) + 1) };
    } catch (error) {
      this.noteFault(error, "so the page became a draft");
      return { keys: {}, body: new Source(path, text), isUnreadable: true };
    }
  }

  /** The files of `folder`, for the new site's `static/`. */
  staticFiles(folder: string, prefix = ""): [string, Copy][] {
    return this.below(folder).map(([name, path]) => [`static/${prefix}${name}`, { copyOf: path }]);
  }

  /** The files of `folder` that a build can read, for the new site's `data/`. */
  dataFiles(folder: string): [string, Copy][] {
    return this.below(folder).flatMap(([name, path]): [string, Copy][] => {
      if (posix.basename(name).startsWith(".")) return [];
      try {
        parseData(DATA_EXTENSIONS.includes(extname(name).toLowerCase()) ? this.text(path) : "", path, this.warn);
        return [[`data/${name}`, { copyOf: path }]];
      } catch (error) {
        this.noteFault(error, "so the file was left out");
        return [];
      }
    });
  }

  /** Lists each file of these folders as one that was not converted. */
  noteTemplates(...folders: string[]): void {
    for (const [, path] of folders.flatMap((folder) => this.below(folder))) {
      this.note(path, "layouts and their styles are not converted; the default theme stands in");
    }
  }

  /** Turns a fault in the old site into a note. Anything else is thrown on. */
  noteFault(error: unknown, outcome: string): void {
    if (!(error instanceof SiteError)) throw error;
    this.warn({ ...error.diagnostic, message: `${error.diagnostic.message}, ${outcome}` });
  }

  private get files(): Map<string, string> {
    if (this.listed) return this.listed;
    const warn: Warn = (note) => this.warn({ ...note, path: note.path?.slice("./".length) });
    const options = {
      label: ".",
      dotfiles: true,
      confineTo: this.root,
      ignore: (path: string) => PACKAGES.test(path),
      warn,
    };
    return (this.listed = new Map(listFiles(this.root, options).map(({ name, file }) => [name, file])));
  }

  private linesOf(path: string): string[] {
    return this.isFile(path) ? readText(this.fileAt(path), path, () => {}).split("\n") : [];
  }

  private parse(extension: string, source: Source): Keys {
    const value = this.valueOf(extension, source);
    if (isKeys(value) || value === null) return keysOf(value);
    throw source.error(0, "this is not keys and values");
  }

  private valueOf(extension: string, source: Source): unknown {
    try {
      const tree = STRUCTURED_FORMATS.get(extension)?.(source, this.warn);
      return tree && plainValue(tree.root);
    } catch (error) {
      if (!(error instanceof SiteError) || !/^\.ya?ml$/.test(extension) || !error.message.includes("duplicate key"))
        throw error;
      // Ruby's and Go's readers take the last value.
      this.noteFault(error, "so the last one counts");
      try {
        return load(source.text, { json: true, maxAliases: 0 });
      } catch {
        throw error;
      }
    }
  }
}

function blockBetweenDashes(path: string, text: string): Block | undefined {
  const [whole, matter = ""] = BETWEEN_DASHES.exec(text) ?? [];
  return whole === undefined
    ? undefined
    : { language: "yaml", matter: new Source(path, matter), bodyStart: whole.length };
}

function setsKey(line: string, key: string): boolean {
  return /^[\s["']*([\w-]+)/.exec(line)?.[1]?.toLowerCase() === key.toLowerCase();
}
