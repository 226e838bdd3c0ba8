import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Template } from "../../src/jinja/index.js";
import { folderWith } from "./setup.js";

function dump(text, ...args) {
  const file = join(folderWith(), "out");
  new Template("{{ text }}").stream({ text }).dump(file, ...args);
  return readFileSync(file).toString("latin1");
}

it.each([
  [[], "\xc3\xa9\xe2\x82\xac"],
  [["utf-16le"], "\xe9\0\xac "],
  [["UTF-16-BE"], "\0\xe9 \xac"],
  [["latin-1", "replace"], "\xe9?"],
  [["ascii", "ignore"], ""],
  [["ascii", { errors: "xmlcharrefreplace" }], "&#233;&#8364;"],
  [[{ encoding: "latin1", errors: "backslashreplace" }], "\xe9\\u20ac"],
])("dumps with %j", (args, bytes) => {
  expect(dump("é€", ...args)).toBe(bytes);
});

it.each([
  ["€", "latin1"],
  ["é", "ascii"],
  ["\ud800", "utf-8"],
])("refuses %j in %s", (text, encoding) => {
  expect(() => dump(text, encoding)).toThrow("codec can't encode character");
  expect(() => new Template("{{ text }}").stream({ text }).dump({ write() {} }, encoding)).toThrow("can't encode");
});

it("leaves the file as it was if the encoding is unknown", () => {
  const file = join(folderWith({ out: "kept" }), "out");
  expect(() => new Template("new").stream().dump(file, "klingon")).toThrow("unknown encoding: klingon");
  expect(readFileSync(file, "utf8")).toBe("kept");
});
