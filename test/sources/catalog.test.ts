import { expect, test } from "vitest";
import { parseCatalog } from "../../src/sources/catalog.js";
import { faultOf } from "./support.js";

const header = (rule: string) => `msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=3; plural=${rule};\\n"\n`;
const FILES = 'msgid "file"\nmsgid_plural "files"\nmsgstr[0] "plik"\nmsgstr[1] "pliki"\nmsgstr[2] "plików"\n';
const formsOf = (text: string, counts: number[]) =>
  counts.map((count) => parseCatalog(text, "pl.po").translate(undefined, "file", count));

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
  expect(faultOf(() => parseCatalog(text, "pl.po"))).toMatch(message),
);
