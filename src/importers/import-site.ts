import { constants, copyFileSync, existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { type Diagnostic, SiteError } from "../sources/diagnostic.js";
import { realPathOf } from "../sources/real-paths.js";
import type { Contents } from "./generator.js";
import { GENERATORS } from "./generators.js";
import { layOut } from "./new-site.js";
import { OldFolder } from "./old-folder.js";

export interface ImportReport {
  readonly generator: string;
  readonly pages: number;
  readonly drafts: number;
  /** Static files, data, and the files beside pages. */
  readonly files: number;
  /** All that was not converted, by file and line of the old site. */
  readonly notes: readonly Diagnostic[];
}

/** Converts another generator's site into a new one. Nothing is written until all of it has been read. */
export function importSite(from: string, to: string): ImportReport {
  if (!existsSync(from) || !statSync(from).isDirectory()) throw new SiteError({ message: `${from} is not a folder` });
  if (join(realPathOf(resolve(to)), sep).startsWith(join(realpathSync(from), sep))) {
    const notes = ["An import never changes the old site. Name a folder outside it."];
    throw new SiteError({ message: `${to} is inside ${from}`, notes });
  }
  const folder = new OldFolder(resolve(from));
  const generator = GENERATORS.find((each) => each.recognises(folder));
  if (generator === undefined) {
    const marks = GENERATORS.map(({ name, mark }) => `${mark} (${name})`).join(", ");
    const notes = [
      `Name the folder that holds one of: ${marks}.`,
      "An MkDocs project needs no import: build it as it is.",
    ];
    throw new SiteError({ message: `${from} is not a site that can be imported`, notes });
  }
  const site = generator.read(folder);
  for (const [path, contents] of layOut(site, folder)) write(join(to, path), contents, folder);
  const written = site.pages.filter((page) => page.body !== undefined);
  return {
    generator: generator.name,
    pages: written.length,
    drafts: written.filter((page) => page.known.draft).length,
    files: site.files.size,
    notes: inOrder(folder.notes),
  };
}

function write(file: string, contents: Contents, folder: OldFolder): void {
  mkdirSync(dirname(file), { recursive: true });
  if (typeof contents === "string") writeFileSync(file, contents, { flag: "wx" });
  else copyFileSync(folder.fileAt(contents.copyOf), file, constants.COPYFILE_EXCL);
}

function inOrder(notes: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(notes.map((note) => [`${note.path}:${note.line}:${note.message}`, note]));
  return [...distinct.values()].sort(
    (one, other) => (one.path ?? "").localeCompare(other.path ?? "", "en") || (one.line ?? 0) - (other.line ?? 0),
  );
}
