import { parseBaseUrl } from "./base-url.js";
import type { Field } from "./field.js";
import { warnOfNearMiss } from "./settings-file.js";
import { closest, didYouMean } from "./suggest.js";
import { isTimeZone } from "./time-zones.js";
import { listValue, mapValue, type Value, type ValueMap } from "./value.js";
import { LIMIT_CHECKS } from "./work-limits.js";

/** Who wrote a set of keys. */
type Author = "site" | "theme";
type Check = (field: Field, author: Author) => Value;

/** These choose what code runs and where files are written, so only the site's own file may set them. */
const SITE_ONLY = ["plugins", "output", "theme"];
const NOT_PER_LANGUAGE = [...SITE_ONLY, "ignore", "language", "languages"];

export const FEED_FORMATS = ["atom", "rss", "json"] as const;

const flag: Check = (field) => field.flag();

const CHECKS = new Map<string, Check>([
  ["title", (field) => field.prose()],
  ["description", (field) => field.prose()],
  ["author", (field) => field.spelling()],
  ["base_url", baseUrl],
  ["language", (field) => languageCode(field.text().trim(), field)],
  ["timezone", timezone],
  ["output", output],
  ["theme", (field) => field.optionalFlag() !== false && field.text().trim()],
  ["taxonomies", taxonomies],
  ["paginate", (field) => field.pageSize()],
  ["feeds", feeds],
  ["sitemap", flag],
  ["search", flag],
  ["allow_gps", flag],
  [
    "markdown",
    group({
      highlight: flag,
      html: flag,
      linkify: flag,
      typographer: flag,
      math: flag,
      emoji: flag,
      marks: flag,
      snippets: flag,
      wikilinks: flag,
    }),
  ],
  ["jinja", group({ trim_blocks: flag, lstrip_blocks: flag, undefined: undefinedMode, limits })],
  ["plugins", (field) => listValue(field.texts())],
  ["ignore", ignorePatterns],
  ["languages", languages],
]);

/** site.schema.json describes each of these to editors. */
export const SETTING_NAMES: readonly string[] = [...CHECKS.keys()];

/**
 * Checks one file's settings, or one language's. Known keys come back in lower case, with values of the right type
 * and in one form; a known key with no value is left out. The site's own keys come back as they are.
 */
export function checkConfigKeys(mapping: Field, author: Author, isLanguage = false): ValueMap {
  const fields = mapping.fields();
  const values = new Map<unknown, Value>();
  const claimed = new Set<string>();
  for (const field of fields) {
    const name = field.name.toLowerCase();
    const check = CHECKS.get(name);
    if (!check) {
      warnOfNearMiss(field, SETTING_NAMES, fields);
      const isSwitch = isLanguage && field.key === "fallback";
      values.set(field.key, (isSwitch ? field.optionalFlag() : undefined) ?? field.value());
    } else if (author === "theme" && SITE_ONLY.includes(name)) {
      field.warnAtKey(`a theme cannot set "${name}", so this is ignored`, "Only the site's own configuration can.");
    } else if (isLanguage && NOT_PER_LANGUAGE.includes(name)) {
      field.warnAtKey(`"${name}" cannot be set for one language, so this is ignored`);
    } else if (!field.isEmpty) {
      field.claim(name, claimed);
      values.set(name, check(field, author));
    }
  }
  return mapValue(values);
}

function group(checks: Readonly<Record<string, Check>>): Check {
  const known = Object.keys(checks);
  return (mapping, author) => {
    const values = new Map<unknown, Value>();
    for (const field of mapping.fields()) {
      const name = field.name.toLowerCase();
      const check = known.includes(name) ? checks[name] : undefined;
      if (!check) {
        const message = `"${field.name}" is not a setting of ${mapping.name}${didYouMean(name, known)}`;
        field.warnAtKey(message, `Its settings are ${known.join(", ")}.`);
        values.set(field.key, field.value());
      } else if (!field.isEmpty) values.set(name, check(field, author));
    }
    return mapValue(values);
  };
}

function baseUrl(field: Field): string {
  const text = field.text();
  return parseBaseUrl(text, (cause) => field.error(`base_url "${text}" ${cause}`)).baseUrl;
}

function languageCode(code: string, field: Field): string {
  if (/^[a-z]{2,8}(?:[-_][a-z\d]{1,8})*$/i.test(code)) return code;
  throw field.source.error(field.keyOffset, `"${code}" is not a language code, such as en, fr or pt-BR`);
}

function timezone(field: Field): string {
  const name = field.text().trim();
  if (isTimeZone(name)) return name;
  const zones = Intl.supportedValuesOf("timeZone");
  const city = `/${name.replaceAll(" ", "_").toLowerCase()}`;
  const meant = zones.find((zone) => zone.toLowerCase().endsWith(city)) ?? closest(name, zones);
  const message = `unknown timezone "${name}"${meant === undefined ? "" : `; did you mean "${meant}"?`}`;
  throw field.error(message, "Use a name such as Europe/Paris or UTC, or an offset such as +05:30.");
}

function output(field: Field): string {
  const folder = field.text().trim();
  if (folder === "") throw field.expected("a folder, such as public");
  return folder;
}

function taxonomies(field: Field): Value {
  if (field.optionalFlag() === false) return listValue([]);
  if (field.node.kind === "map") throw field.expected("a list of front matter keys, such as [tags, categories]");
  const names = new Map(field.names().map((name) => [name.toLowerCase(), name]));
  for (const name of names.values()) {
    if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_ -]*$/u.test(name)) {
      throw field.error(`"${name}" cannot name a taxonomy; use letters, digits, "-" and "_"`);
    }
  }
  return listValue([...names.values()]);
}

function feeds(field: Field): Value {
  const isOn = field.optionalFlag();
  if (isOn !== undefined) return isOn;
  const formats = field.items().flatMap((item) => {
    const names = item.names().map((name) => name.toLowerCase());
    if (names.every((name) => FEED_FORMATS.some((format) => format === name))) return names;
    throw item.expected("true, false, or a list of atom, rss or json");
  });
  return listValue([...new Set(formats)]);
}

function limits(field: Field, author: Author): Value {
  if (author === "site") return group(LIMIT_CHECKS)(field, author);
  field.warnAtKey("a theme cannot set limits, so this is ignored", "Only the site's own configuration can.");
  return mapValue([]);
}

function undefinedMode(field: Field): string {
  const mode = field.optionalFlag() === false ? "default" : field.text().trim().toLowerCase();
  if (mode !== "strict" && mode !== "default") throw field.expected('"strict" or "default"');
  return mode;
}

function ignorePatterns(field: Field): Value {
  const patterns = field.texts();
  const negated = patterns.find((pattern) => /^!(?!\()/.test(pattern));
  if (negated !== undefined) throw field.error(`ignore cannot make exceptions ("${negated}"); list what to leave out`);
  return listValue(patterns);
}

function languages(field: Field, author: Author): Value {
  if (field.node.kind !== "map")
    return mapValue(field.names().map((code) => [languageCode(code, field), mapValue([])]));
  return mapValue(field.fields().map((each) => [languageCode(each.name, each), checkConfigKeys(each, author, true)]));
}
