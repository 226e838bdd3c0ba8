import { DateFault, type Moment, momentOf, parseDate } from "./dates.js";
import type { Field } from "./field.js";
import { isScalar } from "./formats/tree.js";
import { foreignKeyOf } from "./foreign-keys.js";
import type { FrontMatter, Pagination } from "./page-fields.js";
import { didYouMean, slipsBetween } from "./suggest.js";
import { packFrontMatter, unpackFrontMatter, type Value, type ValueMap } from "./value.js";

export interface PageOptions {
  readonly timezone: string;
  readonly taxonomies: readonly string[];
  /** The file's name holds a date, which stands in for an unreadable `date`. */
  readonly datedByName: boolean;
  /** The page is in a `DocsFolder`. */
  readonly isDocument?: boolean;
}

type Draft = { -readonly [Key in keyof FrontMatter]: FrontMatter[Key] };

/** Checks one key and stores it in `into`. Returns the value that templates see. */
type KeyReader = (field: Field, into: Draft, options: PageOptions) => Value;

const READERS = new Map<string, KeyReader>([
  ["title", textKey("title", (field) => field.prose())],
  ["description", textKey("description", (field) => field.prose())],
  ["summary", textKey("summary", (field) => field.prose())],
  ["slug", textKey("slug", trimmed)],
  ["template", textKey("template", trimmed)],
  ["layout", textKey("layout", trimmed)],
  ["permalink", textKey("permalink", address)],
  ["sort_by", textKey("sortBy", trimmed)],
  ["for_each", textKey("forEach", expression)],
  ["as", textKey("as", variableName)],
  ["date", dateKey("date")],
  ["updated", readUpdated],
  ["draft", (field, into) => (into.draft = field.flag())],
  ["jinja", (field, into) => (into.jinja = field.flag())],
  ["render", (field, into) => (into.render = field.flag())],
  ["sitemap", readSitemap],
  ["weight", readWeight],
  ["aliases", readAliases],
  ["paginate", readPaginate],
  ["cascade", readCascade],
]);

/** The keys that mean something to the generator, apart from taxonomies. */
export const PAGE_KEYS: readonly string[] = [...READERS.keys()];

/** A document's keys are data, in the case that they are written in. Only these three mean more. */
function readDocumentKeys(mapping: Field): FrontMatter {
  const frontMatter: Draft = {};
  const fields = mapping.fields();
  for (const field of fields) {
    const key = (["title", "description", "template"] as const).find((name) => name === field.name);
    if (key !== undefined && isScalar(field.node) && !isBlank(field)) frontMatter[key] = field.text();
  }
  if (fields.length > 0) frontMatter.written = packFrontMatter(mapping.value() as ValueMap);
  return frontMatter;
}

/** Checks the keys of front matter, whatever their case. */
export function readPageKeys(mapping: Field, options: PageOptions): FrontMatter {
  if (options.isDocument === true) return readDocumentKeys(mapping);
  const frontMatter: Draft = {};
  const written = new Map<unknown, Value>();
  const terms: [string, string[]][] = [];
  const claimed = new Set<string>();
  const fields = mapping.fields();
  for (const field of fields) {
    const name = field.name.toLowerCase();
    const read = READERS.get(name);
    const taxonomy = options.taxonomies.find((each) => each.toLowerCase() === name);
    if (read || taxonomy !== undefined) field.claim(name, claimed);
    if (taxonomy !== undefined) {
      terms.push([taxonomy, field.names().map((term) => term.normalize("NFC"))]);
    }
    const foreign = read ? undefined : foreignKeyOf(field, name);
    if (foreign) frontMatter.foreign = [...(frontMatter.foreign ?? []), foreign];
    if (read && !isBlank(field)) written.set(field.key, read(field, frontMatter, options));
    else written.set(field.key, taxonomy === undefined ? field.value() : field.spelling());
  }
  if (terms.length > 0) frontMatter.terms = Object.fromEntries(terms);
  if (frontMatter.draft === undefined) warnOfMisspeltDraft(fields);
  if (written.size > 0) frontMatter.written = packFrontMatter(written);
  return frontMatter;
}

/** Its author would not expect to find such a page on the site. */
function warnOfMisspeltDraft(fields: readonly Field[]): void {
  const misspelt = fields.find(({ name }) => /^d[rafts]{3,5}$/i.test(name) && slipsBetween(name, "draft") === 1);
  if (misspelt?.optionalFlag() === true) {
    misspelt.warnAtKey(`"${misspelt.name}" does not hold a page back; did you mean "draft"?`);
  }
}

/** Forms and archetypes leave `date: ""` for a key that was not filled in. */
function isBlank(field: Field): boolean {
  return field.isEmpty || (field.node.kind === "scalar" && field.node.text.trim() === "");
}

type TextKey = { [Key in keyof Draft]-?: string extends Draft[Key] ? Key : never }[keyof Draft];

function textKey(key: TextKey, read: (field: Field) => string): KeyReader {
  return (field, into) => (into[key] = read(field));
}

function trimmed(field: Field): string {
  return field.text().trim();
}

function address(field: Field): string {
  if (field.node.kind === "scalar" && typeof field.node.value === "boolean") {
    throw field.expected("a URL", 'For a page with no output of its own, write "render: false".');
  }
  return trimmed(field);
}

function expression(field: Field): string {
  if (field.node.kind === "list") throw field.expected("an expression", "Put the list in quotes, or in a data file.");
  const text = trimmed(field);
  if (text.startsWith("{{")) throw field.error(`${field.name} is an expression, so it is written without {{ and }}`);
  return text;
}

function variableName(field: Field): string {
  const name = trimmed(field);
  if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) throw field.expected("a variable's name, such as product");
  return name;
}

function dateKey(key: "date" | "updated"): KeyReader {
  return (field, into, { timezone, datedByName }) => {
    const moment = momentOfField(field, timezone, datedByName);
    if (!moment) return field.spelling();
    into[key] = moment;
    return field.value();
  };
}

function readUpdated(field: Field, into: Draft, options: PageOptions): Value {
  const isGit = field.node.kind === "scalar" && trimmed(field).toLowerCase() === "git";
  return isGit ? (into.updated = "git") : dateKey("updated")(field, into, options);
}

/** Other generators keep a priority and the like under this key, which is then the page's own. */
function readSitemap(field: Field, into: Draft): Value {
  const flag = field.optionalFlag();
  if (flag !== undefined) into.sitemap = flag;
  return field.value();
}

function momentOfField(field: Field, timezone: string, datedByName: boolean): Moment | undefined {
  try {
    if (field.node.kind === "list" || field.node.kind === "map") throw field.expected("a date, such as 2021-03-25");
    return momentOf(parseDate(field.text()), timezone);
  } catch (error) {
    if (!(error instanceof DateFault)) throw error;
    const message = `${field.name} "${field.text()}" ${error.message}`;
    if (!datedByName) throw field.error(message);
    const outcome = field.name.toLowerCase() === "date" ? "The date in the file's name is used." : "It is left out.";
    field.warn(field.error(message, outcome).diagnostic);
    return undefined;
  }
}

function readWeight(field: Field, into: Draft): Value {
  into.weight = field.number();
  const value = field.value();
  return typeof value === "string" ? into.weight : value;
}

function readAliases(field: Field, into: Draft): Value {
  into.aliases = field.texts();
  return field.spelling();
}

function readPaginate(field: Field, into: Draft): Value {
  into.paginate = field.node.kind === "map" ? paginationOf(field) : paginationBy(field.pageSize());
  return field.value();
}

function paginationBy(size: number | false, over?: string, url?: string): Pagination | false {
  return size !== false && { size, ...(over !== undefined && { over }), ...(url !== undefined && { url }) };
}

function paginationOf(mapping: Field): Pagination | false {
  let size: number | false | undefined;
  let over: string | undefined;
  let url: string | undefined;
  for (const field of mapping.fields()) {
    const name = field.name.toLowerCase();
    if (name === "size") size = field.pageSize();
    else if (name === "over") over = field.isEmpty ? undefined : expression(field);
    else if (name === "url") url = field.isEmpty ? undefined : laterUrl(field);
    else {
      const message = `paginate takes "size", "over" and "url", not "${field.name}"${didYouMean(name, ["size", "over", "url"])}`;
      throw field.source.error(field.keyOffset, message);
    }
  }
  if (size === undefined) throw mapping.error("paginate needs a size, such as { size: 10, over: site.pages }");
  return paginationBy(size, over, url);
}

function laterUrl(field: Field): string {
  const url = field.text().trim();
  if (!url.includes("{number}") || /^\/|[\\?#:\p{Cc}]/u.test(url))
    throw field.expected('a relative URL with {number} in it, such as "page{number}/"');
  return /\/$|\.html$/i.test(url) ? url : `${url}/`;
}

function readCascade(field: Field, into: Draft, options: PageOptions): Value {
  into.cascade = readPageKeys(field, { ...options, datedByName: false });
  return unpackFrontMatter(into.cascade.written);
}
