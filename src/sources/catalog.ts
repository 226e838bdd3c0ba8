import { isUtf8 } from "node:buffer";
import { declaredCharset, decodeAs } from "./charset.js";
import { decodeText } from "./decode.js";
import { SiteError, type Warn } from "./diagnostic.js";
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
  readonly translations: Readonly<Record<string, Readonly<Record<string, PoEntry>>>>;
}

interface GettextParser {
  readonly po: { parse(text: string): PoFile; compile(file: PoFile): Buffer };
  readonly mo: { parse(bytes: Buffer): PoFile };
}

const gettextParser = lazyLibrary<GettextParser>("gettext-parser");

const PO_LINE = /^\s*(?:#.*|(?:(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*)?(?:"(?:[^"\\]|\\.)*"\s*)+)?$/s;
const COMMENT_OR_ESCAPE = /^[ \t]*#.*|((?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+)|\\(.)/gm;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", v: "\v" };
/** Up to a semicolon or the next header, so that a line end too many or too few does no harm. */
const PLURAL_EXPRESSION = /\bplurals?\s*=([^]*?)(?:;|\\n|\b[a-z][\w-]+:\s|$)/i;
/** The rule of any language has given all its forms by this count, but for one that some keep for millions. */
const TELLING_COUNTS = 200;
const RULE_EXAMPLE = 'A rule looks like "nplurals=2; plural=(n != 1);".';
const ENGLISH_RULE: PluralRule = (count) => Number(count !== 1);

/** The text of a `.po` file, or of the one that a `.mo` file was compiled from. */
export function decodeCatalog(bytes: Buffer, path: string, warn: Warn): string {
  if (!path.endsWith(".mo")) return decodeText(bytes, path, warn);
  const { mo, po } = gettextParser();
  try {
    return decodeText(po.compile(mo.parse(bytes)), path, warn);
  } catch {
    throw new SiteError({ path, message: "this is no compiled gettext catalog, or it is damaged" });
  }
}

/** Reads a gettext `.po` file. Fuzzy, obsolete and empty entries are ignored. */
export function parseCatalog(text: string, path: string, warn: Warn): Catalog {
  const source = new Source(path, text);
  checkSyntax(source);
  const { translations } = gettextParser().po.parse(withSimpleEscapes(source, warn));
  const rule = pluralRuleOf(translations[""]?.[""]?.msgstr[0] ?? "", source);
  const entries = new Map<string, PoEntry>();
  for (const entry of Object.values(translations).flatMap((byId) => Object.values(byId))) {
    const isFuzzy = /\bfuzzy\b/.test(entry.comments?.flag ?? "");
    if (entry.msgid !== "" && !isFuzzy) entries.set(keyOf(entry.msgctxt, entry.msgid), entry);
  }
  warnOfUnfitRule(rule, entries.values(), source, warn);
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

/** gettext-parser drops the backslash of any escape but `\n`, `\r` and `\t`, so the others are written out first. */
function withSimpleEscapes(source: Source, warn: Warn): string {
  const replace = (written: string, codes: string | undefined, letter: string | undefined, offset: number): string => {
    if (codes !== undefined) return textOfCodes(codes, source, offset).replace(/["\\\n]/g, escaped);
    if (letter === undefined || "nrt\"'\\?".includes(letter)) return written;
    const control = CONTROL_ESCAPES[letter];
    if (control === undefined)
      warn(source.diagnostic(offset, `${written} is not an escape`, "Write a backslash as \\\\."));
    return control ?? written;
  };
  return source.text.replace(COMMENT_OR_ESCAPE, replace);
}

function escaped(character: string): string {
  return JSON.stringify(character).slice(1, -1);
}

/** Octal and hexadecimal escapes are bytes, of which several may make one character. */
function textOfCodes(escapes: string, source: Source, offset: number): string {
  const codes = escapes.split("\\").slice(1);
  const bytes = Buffer.from(codes.map((code) => Number(code.startsWith("x") ? `0${code}` : `0o${code}`)));
  const charset = declaredCharset(source.text);
  if (charset !== undefined) return decodeAs(charset, bytes, source.path);
  if (isUtf8(bytes)) return bytes.toString();
  throw source.error(offset, `${escapes} is not a character in UTF-8`, "Type the character itself.");
}

function pluralRuleOf(headers: string, source: Source): PluralRule {
  const header = /Plural[-_ ]?Forms?\s*:[ \t]*([^\n][^]*)/i.exec(headers)?.[1] ?? "";
  // A catalog fresh from its template still has the placeholder.
  if (/^[ \t]*(?:\n|$)|plural=EXPRESSION/.test(header)) return ENGLISH_RULE;
  const refuse = (cause: string): Error =>
    source.error(offsetOfRule(source), `the Plural-Forms rule is invalid: ${cause}`, RULE_EXAMPLE);
  const expression = PLURAL_EXPRESSION.exec(header)?.[1];
  if (expression !== undefined) return parsePluralRule(expression, refuse);
  if (/^nplurals\s*=\s*1\b/.test(header)) return () => 0;
  throw refuse('it has no "plural="');
}

/** Such a message would come out untranslated, or in the wrong form, for some counts only. */
function warnOfUnfitRule(rule: PluralRule, entries: Iterable<PoEntry>, source: Source, warn: Warn): void {
  const forms = Math.max(...Array.from({ length: TELLING_COUNTS }, (_, count) => rule(count))) + 1;
  for (const { msgid, msgid_plural: plural, msgstr } of entries) {
    const fits = rule === ENGLISH_RULE ? msgstr.length === forms : msgstr.length >= forms;
    if (fits || plural === undefined || !msgstr.some(Boolean)) continue;
    const cause = rule === ENGLISH_RULE ? "the file has no Plural-Forms rule" : `the Plural-Forms rule needs ${forms}`;
    const message = `"${msgid}" has ${msgstr.length} ${msgstr.length === 1 ? "form" : "forms"}, but ${cause}`;
    warn(source.diagnostic(offsetOfRule(source), message, RULE_EXAMPLE));
    return;
  }
}

function offsetOfRule({ text }: Source): number {
  return Math.max(0, text.search(/Plural[-_ ]?Form/i));
}
