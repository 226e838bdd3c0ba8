import { lazyLibrary } from "./lazy.js";
import { parsePluralRule, type PluralRule } from "./plural-rule.js";
import { Source } from "./source.js";

export interface Catalog {
  /** The translation of a message, in the plural form for `count` if that is given; undefined if there is none. */
  translate(context: string | undefined, id: string, count?: number): string | undefined;
}

interface PoEntry {
  readonly msgid: string;
  readonly msgctxt?: string;
  readonly msgid_plural?: string;
  readonly msgstr: readonly string[];
  readonly comments?: { readonly flag?: string };
}

interface PoFile {
  readonly headers?: Readonly<Record<string, string>>;
  readonly translations: Readonly<Record<string, Readonly<Record<string, PoEntry>>>>;
}

const gettextParser = lazyLibrary<{ po: { parse(text: string): PoFile } }>("gettext-parser");

const PO_LINE = /^\s*(?:#.*|(?:(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*)?(?:"(?:[^"\\]|\\.)*"\s*)+)?$/s;
const ENGLISH_RULE: PluralRule = (count) => Number(count !== 1);

/** Reads a gettext `.po` file. Fuzzy, obsolete and empty entries are ignored. */
export function parseCatalog(text: string, path: string): Catalog {
  const source = new Source(path, text);
  checkSyntax(source);
  const { headers = {}, translations } = gettextParser().po.parse(text);
  const rule = pluralRuleOf(headers, source);
  const entries = new Map<string, PoEntry>();
  for (const entry of Object.values(translations).flatMap((byId) => Object.values(byId))) {
    const isFuzzy = /\bfuzzy\b/.test(entry.comments?.flag ?? "");
    if (entry.msgid !== "" && !isFuzzy) entries.set(keyOf(entry.msgctxt, entry.msgid), entry);
  }
  return {
    translate(context, id, count) {
      const entry = entries.get(keyOf(context, id));
      if (count === undefined) return entry?.msgstr[0] || undefined;
      // An entry with no plural forms translates only the singular.
      const form = entry?.msgid_plural === undefined ? ENGLISH_RULE(count) : rule(Math.abs(count));
      return entry?.msgstr[form] || undefined;
    },
  };
}

function keyOf(context: string | undefined, id: string): string {
  return `${context ?? ""}\u0004${id}`;
}

/** gettext-parser lets a missing quote swallow the entries after it, and gives most faults no line. */
function checkSyntax(source: Source): void {
  let offset = 0;
  let last = { keyword: "", offset };
  for (const line of source.text.split("\n")) {
    const match = PO_LINE.exec(line);
    if (!match) {
      const note = 'Each line is a comment, or text in double quotes after msgid, msgstr or the like. Write " as \\".';
      throw source.error(offset, "this line is not valid in a .po file", note);
    }
    const [, keyword] = match;
    if (keyword !== undefined) {
      const allowed = keywordsAfter(last.keyword);
      if (!allowed.includes(keyword)) throw source.error(offset, `expected ${allowed.join(" or ")}, not ${keyword}`);
      last = { keyword, offset };
    }
    offset += line.length + 1;
  }
  if (/^msg(?:id|ctxt)/.test(last.keyword)) throw source.error(last.offset, "this entry has no msgstr");
}

function keywordsAfter(keyword: string): string[] {
  if (keyword === "msgctxt") return ["msgid"];
  if (keyword === "msgid") return ["msgstr", "msgid_plural"];
  if (keyword === "msgid_plural") return ["msgstr[0]"];
  const form = /\d+/.exec(keyword)?.[0];
  return [...(form === undefined ? [] : [`msgstr[${Number(form) + 1}]`]), "msgid", "msgctxt"];
}

function pluralRuleOf(headers: Readonly<Record<string, string>>, source: Source): PluralRule {
  const header = Object.entries(headers).find(([name]) => name.toLowerCase() === "plural-forms")?.[1] ?? "";
  // A catalog fresh from its template still has the placeholder.
  if (header.trim() === "" || header.includes("plural=EXPRESSION")) return ENGLISH_RULE;
  const refuse = (cause: string): Error =>
    source.error(
      Math.max(0, source.text.search(/Plural-Forms/i)),
      `the Plural-Forms rule is invalid: ${cause}`,
      'A rule looks like "nplurals=2; plural=(n != 1);".',
    );
  const expression = /\bplural\s*=(.*)/.exec(header)?.[1];
  if (expression === undefined) throw refuse('it has no "plural="');
  return parsePluralRule(expression.trim().replace(/;$/, ""), refuse);
}
