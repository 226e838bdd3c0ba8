import { expect, test } from "vitest";
import { Field } from "../../src/sources/field.js";
import { parseYaml } from "../../src/sources/formats/yaml.js";
import { Source } from "../../src/sources/source.js";
import { loadThemes } from "../../src/sources/themes.js";
import { folderWith, withWarnings } from "./support.js";

function warningsOf(settings: string): string[] {
  const dir = folderWith({ "themes/ink/theme.yaml": settings });
  const setting = parseYaml(new Source("site.yaml", "ink"));
  return withWarnings((warn) => loadThemes(dir, Field.root("theme", setting, warn), warn))[1];
}

test.each([
  ["name: Ink\npaginate: 5", /^themes\/ink\/theme.yaml:2: "paginate" has no effect here\n.*under "defaults"/],
  ["defaults:\naccent: red", /:2: "accent" has no effect/],
  ["extends: default\ninherits: paper", /:2: .*did you mean "extends"/],
  ["parent: paper", /did you mean "extends"/],
  ["extend: paper", /did you mean "extends"/],
  ["default: {paginate: 5}", /did you mean "defaults"/],
  ["defaults:\n  extends: paper", /:2: "extends" names no parent/],
])("warns of the slip in %j", (settings, message) => {
  expect(warningsOf(settings)).toEqual([expect.stringMatching(message)]);
});

test("lets a theme describe itself", () => {
  expect(warningsOf("name: Ink\nversion: 1.2\nlicense: MIT\nauthor: {name: A}\nextends: default")).toEqual([]);
});
