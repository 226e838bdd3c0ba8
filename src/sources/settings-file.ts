import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { readText, unreadable } from "./decode.js";
import { codeOf, SiteError, type Warn } from "./diagnostic.js";
import { Field } from "./field.js";
import { STRUCTURED_FORMATS } from "./formats/structured.js";
import { dataSource } from "./source.js";
import { slipsBetween } from "./suggest.js";

/** Words that people use as keys of their own, though they are one letter from a known key. */
const ORDINARY_WORDS = new Set(["authors", "descriptions", "titles", "tile", "fees", "outputs"]);
/** Other forms of a known key's word, which are too many letters away to count as slips. */
const OTHER_FORMS = new Map([
  ["taxonomy", "taxonomies"],
  ["pagination", "paginate"],
]);

/** Reads `site.yaml` or `theme.yaml`, in any of its formats, from `dir`. `prefix` comes before its name in messages. */
export function readSettingsFile(dir: string, stem: "site" | "theme", prefix: string, warn: Warn): Field | undefined {
  const found = namesIn(dir, prefix).flatMap((name) => {
    const extension = extname(name).toLowerCase();
    const parse = STRUCTURED_FORMATS.get(extension);
    return parse && name.toLowerCase() === stem + extension ? [{ name, parse }] : [];
  });
  const [first, second] = found;
  if (!first) return undefined;
  const path = prefix + first.name;
  if (second) {
    const names = found.map(({ name }) => name).join(" and ");
    throw new SiteError({ message: `${names} both configure the ${stem}; merge them and keep only one`, path });
  }
  const text = readText(join(dir, first.name), path, warn);
  return Field.root(first.name, first.parse(dataSource(path, text), warn), warn);
}

function namesIn(dir: string, prefix: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw unreadable(error, prefix || ".");
  }
}

/** Warns if `field` looks like a misspelling of a known key that its mapping (`siblings`) does not have. */
export function warnOfNearMiss(field: Field, known: Iterable<string>, siblings: readonly Field[]): void {
  const written = new Set(siblings.map(({ name }) => name.toLowerCase()));
  for (const key of known) {
    if (written.has(key) || !isNearMiss(field.name.toLowerCase(), key)) continue;
    field.warnAtKey(`"${field.name}" is not a known setting; did you mean "${key}"?`);
    return;
  }
}

function isNearMiss(name: string, key: string): boolean {
  if (OTHER_FORMS.get(name) === key) return true;
  const isVariant = name.startsWith(key) && /^[\d_-]/.test(name.slice(key.length));
  if (name[0] !== key[0] || isVariant || ORDINARY_WORDS.has(name)) return false;
  const [letters, keyLetters] = [name.replace(/[\s_-]/g, ""), key.replaceAll("_", "")];
  const allowed = key.length >= 9 ? 2 : 1;
  return Math.abs(letters.length - keyLetters.length) <= 2 && slipsBetween(letters, keyLetters) <= allowed;
}
