import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as jinja from "../../../src/jinja/index.js";
import { askEngine, RENDERERS, verdict } from "./harness.mjs";

const FOLDER = new URL("recorded/", import.meta.url);

describe.each(readdirSync(FOLDER))("%s", (file) => {
  const lines = readFileSync(new URL(file, FOLDER), "utf8").trimEnd().split("\n");

  it.each(lines.map((line) => JSON.parse(line)))("$name", async (testCase) => {
    for (const renderer of Object.keys(RENDERERS)) {
      expect(verdict(await askEngine(jinja, testCase, renderer)), renderer).toEqual(verdict(testCase.python));
    }
  });
});
