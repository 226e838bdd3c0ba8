import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText, readText } from "../../src/sources/decode.js";
import { faultOf, folderWith, noWarnings, withWarnings } from "./support.js";

const TEXT = "Café “x” 5 €\nDéjà vu\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const bytes = (text: string) => Buffer.from(text, "latin1");
const decode = (input: Buffer) => decodeText(input, "a.md", noWarnings);

describe("decodeText", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["two marks", Buffer.from(`\ufeff\ufeff${TEXT}`)],
    ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
    ["CRLF converted twice", Buffer.from(TEXT.replaceAll("\n", "\r\r\n"))],
    ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
    ["a final Ctrl-Z", Buffer.from(`${TEXT}\x1a`)],
    ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
    ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16LE with no mark", utf16(TEXT)],
    ["UTF-16BE with no mark", utf16(TEXT).swap16()],
  ])("reads %s", (_, input) => expect(decode(input)).toBe(TEXT));

  test.each([
    "潮の満ち引きは月の引力による。\n",
    "Приливы вызваны притяжением Луны.\n",
    "一月\u3000十五日の満潮\n",
    "word",
  ])("reads unmarked UTF-16 with little ASCII: %s", (text) =>
    expect([decode(utf16(text)), decode(utf16(text).swap16())]).toEqual([text, text]),
  );

  test("reads Windows-1252, and says so", () => {
    const [text, warnings] = withWarnings((warn) =>
      decodeText(bytes("A\r\n\x84Gr\xfc\xdf\x93 \xe9 \x80"), "a.md", warn),
    );
    expect(text).toBe("A\n„Grüß“ é €");
    expect(warnings).toEqual([expect.stringMatching(/^a.md:2: .*Windows-1252/)]);
  });

  test.each([
    ["Windows-1251", bytes("x\n\xcf\xf0\xe8\xeb\xe8\xe2\xfb"), /^a.md:2: .*garbled/],
    ["Shift JIS", bytes("\x92\xaa\x82\xcc\x96\x9e\x82\xbf\x81\x42"), /garbled/],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from("Déjà\n"), bytes("caf\xe9")]), /^a.md:2: .*damaged/],
    ["cut-off UTF-16", utf16("\ufeffabc").subarray(0, 7), /UTF-16, but is damaged/],
    ["UTF-32", bytes("\xff\xfe\0\0a\0\0\0"), /UTF-32/],
    ["a NUL after the last line", bytes("caf\xe9 au lait!\n\0"), /NUL/],
    ["a stray NUL", bytes("one stray \0 in a line of text!"), /NUL/],
  ])("refuses %s", (_, input, message) => expect(faultOf(() => decode(input))).toMatch(message));

  test("gives back any text saved as UTF-8 or marked UTF-16", () => {
    const texts = fc.string({ unit: "grapheme" });
    const property = fc.property(
      texts,
      (text) => decode(Buffer.from(text)) === text && decode(utf16(`\ufeff${text}`)) === text,
    );
    expect(fc.check(property, { seed: 1 }).counterexample).toBeNull();
  });
});

describe("readText", () => {
  const read = (dir: string, name: string) => readText(join(dir, name), name, noWarnings);

  test("reads a file, empty or not", () => {
    const dir = folderWith({ "a.md": utf16(`\ufeff${TEXT}`), "b.md": "" });
    expect([read(dir, "a.md"), read(dir, "b.md")]).toEqual([TEXT, ""]);
  });

  test("names the file and the cause", () => {
    const dir = folderWith({ "folder/a": "", "big.md": "" });
    truncateSync(join(dir, "big.md"), 65 * 2 ** 20);
    expect(faultOf(() => read(dir, "gone.md"))).toBe("gone.md: cannot be read: it does not exist");
    expect(faultOf(() => read(dir, "folder"))).toBe("folder: cannot be read: it is a folder");
    expect(faultOf(() => read(dir, "big.md"))).toMatch("big.md: the file is too large (65 MB); the limit is 64 MB");
  });
});
