import fs from "node:fs";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { SETTING_NAMES } from "../../src/sources/config-keys.js";
import { loadSettings } from "../../src/sources/config.js";
import { jsonOf } from "../../src/sources/schemas/json-value.js";
import { parseSchema } from "../../src/sources/schemas/schema.js";
import { PROJECT, SiteFolder } from "../support/site-folder.js";

const TEXT = fs.readFileSync(`${PROJECT}site.schema.json`, "utf8");
const RULES = JSON.parse(TEXT);
const schema = parseSchema(TEXT, "site.schema.json", () => {})!;

/** Each setting at any depth, with a way to write settings that have only it. */
function settingsIn(rules, path: string[] = []) {
  return Object.entries<any>(rules.properties ?? {}).flatMap(([key, own]) => {
    const keys = [...path, key];
    const only = (value) => keys.reduceRight((inner, name) => ({ [name]: inner }), value);
    return [{ name: keys.join("."), rules: own, only }, ...settingsIn(own, keys)];
  });
}

function read(settings) {
  const warnings: any[] = [];
  const site = new SiteFolder({ "site.json": JSON.stringify(settings) }, {});
  const { config } = loadSettings(site.dir, {}, (warning) => warnings.push(warning));
  return { config, warnings };
}

test("site.schema.json has the settings that there are", () => {
  // `nav` is the user's own key unless it has MkDocs' shape.
  expect(Object.keys(RULES.properties).sort()).toEqual([...SETTING_NAMES, "nav"].sort());
});

test.each(settingsIn(RULES))("site.schema.json is right about $name", ({ name, rules, only }) => {
  expect(rules.description).toMatch(/\.$/);
  if (rules.properties !== undefined) {
    const [, known] = /Its settings are (.*)\./.exec(read(only({ unheard_of: 1 })).warnings[0].notes[0])!;
    expect(Object.keys(rules.properties).sort()).toEqual(known.split(", ").sort());
  }
  if ("default" in rules) {
    const { config } = read({});
    const values: any = jsonOf(config.values);
    values.jinja.limits = config.jinja.limits;
    expect(name.split(".").reduce((inner, key) => inner[key], values) ?? false).toEqual(rules.default);
    expect(read(only(rules.default)).warnings).toEqual([]);
  }
  for (const value of [true, false, 0, 3, "words here", [], ["atom"]]) {
    // Whether a name or an address is a real one is beyond a schema.
    if (typeof value === "string" && ["theme", "timezone", "base_url", "languages"].includes(name)) continue;
    if (schema.breachesBy(only(value), "it").length === 0) expect(() => read(only(value))).not.toThrow();
  }
});

test("the example site and the starters keep to site.schema.json", () => {
  const files = ["example-site", "starters"].flatMap((folder) =>
    fs
      .readdirSync(PROJECT + folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith("site.yaml"))
      .map((name) => `${PROJECT}${folder}/${name}`),
  );
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) expect(schema.breachesBy(load(fs.readFileSync(file, "utf8")), file)).toEqual([]);
});
