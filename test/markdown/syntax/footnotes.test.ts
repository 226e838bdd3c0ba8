import { expect, test } from "vitest";
import { convert } from "../convert.js";

const notesOf = (text) =>
  Array.from(convert(text).html.matchAll(/<li id="fn(\d+)"[^>]*><p>(\w+)/g), ([, number, word]) => `${number} ${word}`);

test("a note within an inline note has a number of its own", () => {
  expect(notesOf("A^[outer ^[inner] [^n]] B^[last]\n\n[^n]: named")).toEqual([
    "1 outer",
    "2 inner",
    "3 named",
    "4 last",
  ]);
});

test.each([150, 250, 2000])("inline notes nested %i deep lose no text", (depth) => {
  const words = Array.from({ length: depth }, (_, level) => `w${level}`);
  const { html } = convert(words.map((word) => `^[${word} `).join("") + "]".repeat(depth));
  expect(new Set(html.match(/\bw\d+/g))).toEqual(new Set(words));
});

test("a page may have any number of notes", () => {
  const notes = notesOf("Text^[note]\n\n".repeat(30_000));
  expect([notes.length, notes.at(-1)]).toEqual([30_000, "30000 note"]);
});
