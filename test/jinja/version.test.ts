import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CODE_VERSION } from "../../src/jinja/version.js";

it("changes with each release, so that no release runs the code that another stored", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(CODE_VERSION.split("+")[0]).toBe(version);
});
