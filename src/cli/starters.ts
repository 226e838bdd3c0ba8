import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf } from "../sources/diagnostic.js";
import { startIn } from "./vacant-folder.js";

const STARTERS = fileURLToPath(new URL("../../starters", import.meta.url));

/** npm would drop the one from our package and act on the other, so the starters hold them under these names. */
const REAL_NAMES: ReadonlyMap<string, string> = new Map([
  ["_gitignore", ".gitignore"],
  ["_package.json", "package.json"],
]);

/** Copies a starter into `dir`, and gives the names of the files that it kept, as they were there already. */
export function copyStarter(kind: "site" | "theme", dir: string): string[] {
  const root = resolve(dir);
  return startIn(dir, kind, () =>
    starterFiles(kind, basename(root)).flatMap(([name, text]) => (writeIfAbsent(join(root, name), text) ? [] : name)),
  );
}

/** Each file's path in the new folder, and its text with the blanks filled in. */
function starterFiles(kind: string, folderName: string): [name: string, text: string][] {
  const starter = join(STARTERS, kind);
  const blanks: Readonly<Record<string, string>> = {
    // A JSON string is a YAML string too, whatever it holds.
    TITLE: JSON.stringify(titleFrom(folderName)),
    NAME: packageNameFrom(folderName),
    // Today in UTC, which is the new site's time zone: the local date could still be in the future there.
    DATE: new Date().toISOString().slice(0, 10),
  };
  return readdirSync(starter, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [
      relative(starter, join(parentPath, REAL_NAMES.get(name) ?? name)),
      readFileSync(join(parentPath, name), "utf8").replace(
        /STARTER_([A-Z]+)/g,
        (all, key: string) => blanks[key] ?? all,
      ),
    ]);
}

function writeIfAbsent(file: string, text: string): boolean {
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(file, text, { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function titleFrom(folderName: string): string {
  const words = folderName
    .normalize("NFC")
    .replace(/[-_\s\p{Cc}]+/gu, " ")
    .trim();
  return words.replace(/^./u, (letter) => letter.toUpperCase()) || "My site";
}

function packageNameFrom(folderName: string): string {
  const unaccented = folderName.normalize("NFD").replace(/\p{M}/gu, "");
  const name = (unaccented.toLowerCase().match(/[a-z\d]+/g) ?? []).join("-");
  // As a site's `theme`, these would mean the bundled theme, a switch or a number.
  return /^(?:default|true|false|yes|no|on|off|null|\d.*|)$/.test(name) ? `my-theme-${name}`.replace(/-$/, "") : name;
}
