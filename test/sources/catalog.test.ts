import { expect, test } from "vitest";
import { parseCatalog } from "../../src/sources/catalog.js";
import { decodeText } from "../../src/sources/decode.js";
import { faultOf, noWarnings, withWarnings } from "./support.js";

const header = (rule: string) => `msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=3; plural=${rule};\\n"\n`;
const FILES = 'msgid "file"\nmsgid_plural "files"\nmsgstr[0] "plik"\nmsgstr[1] "pliki"\nmsgstr[2] "plików"\n';
const formsOf = (text: string, counts: number[]) =>
  counts.map((count) => parseCatalog(text, "pl.po", () => {}).translate(undefined, "file", count));

test("translates by context, and ignores fuzzy, obsolete and empty entries", () => {
  const catalog = parseCatalog(
    `msgid "May"
msgstr "Może "
"\\"tak\\""

msgctxt "month"
msgid "May"
msgstr "maj"

#, python-format, fuzzy
msgid "Next"
msgstr "Guess"

msgid "Empty"
msgstr ""

#~ msgid "Old"
#~ msgstr "Stary"
`,
    "pl.po",
    noWarnings,
  );
  expect([catalog.translate(undefined, "May"), catalog.translate("month", "May")]).toEqual(['Może "tak"', "maj"]);
  for (const id of ["Next", "Empty", "Old", "constructor", ""])
    expect(catalog.translate(undefined, id)).toBeUndefined();
});

test("chooses plural forms by the catalog's rule, or else as English does", () => {
  const polish = header("(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2)");
  expect(formsOf(polish + FILES, [0, 1, 2, 12, 22])).toEqual(["plików", "plik", "pliki", "plików", "pliki"]);
  expect(formsOf(header("!n + n / 2 * 2 - 1") + FILES, [0, 3, 9])).toEqual(["plik", "pliki", undefined]);
  expect(formsOf(FILES, [0, 1, 2])).toEqual(["pliki", "plik", "pliki"]);
});

test.each([
  [header("process.exit(1)"), /^pl.po:3: .*unexpected "process"/],
  [header("(n > 1"), /^pl.po:3: .*ends early/],
  [header("(".repeat(9999)), /too long/],
  ['msgid "a"\nmsgstr "b\n\nmsgid "c"\nmsgstr "d"', /^pl.po:2: this line is not valid/],
  ['msgid "a"\nmsgid "b"\nmsgstr "c"', /^pl.po:2: expected msgstr or msgid_plural, not msgid/],
  ['msgid "a"\nmsgid_plural "b"\nmsgstr[1] "c"', /^pl.po:3: expected msgstr\[0\]/],
  ['\nmsgid ""\n', /^pl.po:2: this entry has no msgstr/],
])("refuses a faulty catalog (%#)", (text, message) =>
  expect(faultOf(() => parseCatalog(text, "pl.po", noWarnings))).toMatch(message),
);

const withHeader = (headers: string, entries: string) => `msgid ""\nmsgstr "${headers}"\n\n${entries}`;

test.each([
  "Plural-Forms: nplurals=3; plural=n==1 ? 0 : n<5 ? 1 : 2;;\\n",
  "Plural-Forms: nplurals=3; plural=n==1 ? 0 : n<5 ? 1 : 2\\nLanguage: pl\\n",
  "Plural-Forms: plural = n==1 ? 0 : n<5 ? 1 : 2; nplurals = 3",
  "Language: plPlural-Forms: nplurals=3; plural=n==1 ? 0 : n<5 ? 1 : 2;X-Generator: a\\n",
  "Plural-Forms: nplurals=3;\\nplural=n==1 ? 0 :\\n n<5 ? 1 : 2;\\n",
  "plural-forms: nplurals=3, plural=n==1 ? 0 : n>1 and n<5 ? 1 : 2\\\\n",
])("reads the sloppy rule %j", (headers) => {
  expect(formsOf(withHeader(headers, FILES), [1, 2, 5])).toEqual(["plik", "pliki", "plików"]);
});

function translationIn(charset: string, bytes: string): string | undefined {
  const file = withHeader(
    `Content-Type: text/plain; charset=${charset}\\n`,
    `# C:\\docs\nmsgid "a"\nmsgstr "${bytes}"`,
  );
  const text = decodeText(Buffer.from(file, "latin1"), "pl.po", noWarnings);
  return parseCatalog(text, "pl.po", noWarnings).translate(undefined, "a");
}

test.each([
  ["ISO-8859-2", "tre\xb6ci", "treści"],
  ["ISO-8859-1", "caf\xe9", "café"],
  ["KOI8-R", "\xc4\xc1", "да"],
  ["CP932", "\x95\x5c", "表"],
  ["ISO-8859-2", "tre\xc5\x9bci", "treści"],
  ["UTF-8", "caf\\303\\251 \\xc3\\xa9", "café é"],
  ["ISO-8859-2", "tre\\266ci", "treści"],
  ["UTF-8", "\\042\\134\\012\\\\101\\v", '"\\\n\\101\v'],
])("reads %s text written %j", (charset, bytes, text) => expect(translationIn(charset, bytes)).toBe(text));

test.each([
  ["VISCII", "\xe9", /^pl.po: .*VISCII, which is not supported/],
  ["EUC-JP", "\xe9", /^pl.po: .*EUC-JP, but is not written in it/],
  ["UTF-8", "caf\\351", /^pl.po:6: \\351 is not a character/],
])("refuses %s text written %j", (charset, bytes, message) => {
  expect(faultOf(() => translationIn(charset, bytes))).toMatch(message);
});

test.each([
  [FILES, /^pl.po:1: "file" has 3 forms, but the file has no Plural-Forms rule/],
  [header("n % 4") + FILES, /^pl.po:3: .*rule needs 4/],
  ['msgid "a"\nmsgstr "C:\\docs"', /^pl.po:2: \\d is not an escape/],
])("warns of a slip (%#)", (text, message) => {
  expect(withWarnings((warn) => parseCatalog(text, "pl.po", warn))[1]).toEqual([expect.stringMatching(message)]);
});
