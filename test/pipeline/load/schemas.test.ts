import { describe, expect, test } from "vitest";
import { build } from "../../../src/index.js";
import { Builder } from "../../../src/pipeline/builder.js";
import { SiteFolder, page } from "../../support/site-folder.js";

const placed = ({ path, line, message }) => `${path}:${line} ${message}`;

async function errorsOf(files) {
  return (await build(new SiteFolder(files).dir)).errors.map(placed);
}

describe("a breach is told in plain words", () => {
  test.each([
    ["{ type: integer }", "many", 'crew must be a whole number, not "many"'],
    ["{ type: [string, array] }", "", "crew must be text or a list, not empty"],
    ["{ enum: [day, night] }", "nigth", 'crew must be one of "day", "night", not "nigth"; did you mean "night"?'],
    ["{ format: date }", "soon", 'crew must be a date, such as 2024-03-01, not "soon"'],
    ["{ minimum: 2 }", "1.0", "crew must be at least 2, not 1"],
    ["{ items: { multipleOf: 0.01 } }", "[19.99, 0.07, 1.005]", "item 3 of crew must be a multiple of 0.01, not 1.005"],
    [
      "{ oneOf: [{ type: integer }, { type: string, enum: [all] }] }",
      "1.5",
      'crew must be a whole number or be one of "all", not 1.5',
    ],
    ["{ maxLength: 1 }", "ab", "crew must have at most 1 character"],
    ["{ pattern: '^\\_' }", "a", 'crew must match the pattern ^\\_, not "a"'],
    ["{ uniqueItems: true }", "[a, b, a]", "crew must have no item twice, but items 1 and 3 are the same"],
    [
      "{ items: { properties: { age: { type: number } } } }",
      "[{}, { age: [] }]",
      "age of item 2 of crew must be a number, not a list",
    ],
    ["{ required: [name] }", "{ nmae: Kim }", 'crew must have "name"; is "nmae" a slip for it?'],
    [
      "{ properties: { name: {} }, additionalProperties: false }",
      "{ nam: 1 }",
      'crew may not have "nam"; did you mean "name"?',
    ],
    ["{ anyOf: [{ type: string }, { $ref: '#/$defs/list' }] }", "4", "crew must be text or be a list, not 4"],
    ["{ anyOf: [{ type: string }, { $ref: '#/$defs/list' }] }", "[4]", "item 1 of crew must be text, not 4"],
    ["{ oneOf: [{ required: [a] }, { required: [b] }] }", "{}", 'crew must have "a" or have "b"'],
    [
      "{ oneOf: [{ required: [a] }, { required: [b] }] }",
      "{ a: 1, b: 1 }",
      "crew must fit only one of the schema's choices",
    ],
    ["{ if: { required: [a] }, then: { required: [b] } }", "{ a: 1 }", 'crew must have "b"'],
    ["{ contains: { const: 1 } }", "[2, 3]", "crew must have an item of the kind that the schema asks for"],
    ["false", "1", "crew must be left out"],
  ])("%s against %s", async (rule, value, message) => {
    const schema = `properties: { crew: ${rule} }\n$defs: { list: { type: array, items: { type: string } } }\n`;
    const files = { "content/_schema.yaml": schema, "content/a.md": `---\ntitle: A\ncrew: ${value}\n---\n` };
    expect(await errorsOf(files)).toEqual([`content/a.md:3 ${message}`]);
  });
});

describe("a schema of front matter", () => {
  test("holds for the ordinary pages below it, with those above it, and is not published", async () => {
    const site = new SiteFolder({
      "content/_schema.yaml": "required: [title]\n",
      "content/log/_schema.yaml": "required: [crew]\n",
      "content/log/_index.md": "",
      "content/log/draft.md": page({ draft: true }),
      "content/log/a.md": page({ title: "A", crew: 1 }),
      "content/logbook.md": page({ title: "Beside it" }),
    });
    await site.build();
    expect(site.outputs().filter((name) => name.includes("schema"))).toEqual([]);
    const errors = await site.write({ "content/log/deep/b.md": "No front matter" }).errors();
    expect(errors.map(({ line, message, notes }) => [line, message, notes])).toEqual([
      [1, 'the front matter must have "crew"', ["content/log/_schema.yaml says so"]],
      [1, 'the front matter must have "title"', ["content/_schema.yaml says so"]],
    ]);
  });

  test("sees dates as text, keys in any case, a date in a file's name, and what cascades", async () => {
    const files = {
      "content/_schema.yaml": `required: [date, crew]
additionalProperties: false
properties: { date: { type: string, format: date }, seen: { format: date-time }, crew: { type: integer } }`,
      "content/_index.md": "---\ncascade:\n  colour: red\n  crew: 2\n---\n",
      "content/2024-03-01-a.md": "Text",
      "content/b.md": "---\nDate: 2024-03-02\nseen: 2024-03-02 10:00:00\n---\n",
      "content/c.md": "+++\ndate = 2024-03-03\nseen = 2024-03-03T00:00:00Z\n+++\n",
    };
    expect(await errorsOf(files)).toEqual([]);
    expect(
      await errorsOf({ ...files, "content/_index.md": "---\ncascade:\n  colour: red\n  crew: no\n---\n" }),
    ).toEqual(['content/_index.md:4 crew must be a whole number, not "no"']);
  });

  test("adds nothing to a page that cannot be read, and shows only so many breaches", async () => {
    const schema = { "content/_schema.yaml": "required: [crew]\n" };
    expect(await errorsOf({ ...schema, "content/a.md": "---\ntitle: [\n---\n" })).toHaveLength(1);
    const pages = Object.fromEntries(Array.from({ length: 52 }, (_, n) => [`content/${n}.md`, "Text"]));
    const errors = await errorsOf({ ...schema, ...pages });
    expect(errors).toHaveLength(51);
    expect(errors.join()).toContain("only 50 of this schema's 52 breaches are shown");
  });
});

test.each([
  ["yaml", "- name: Kim\n  age: 30\n- name: Jo\n  age: old\n", 4],
  ["json", '[{ "name": "Kim" },\n{ "name": "Jo",\n"age": "old" }]', 3],
  ["csv", 'name,age\n"Kim\nLee",\n\nJo,old\n', 5],
])("a schema of data places a breach in %s", async (format, text, line) => {
  const schema = "type: array\nitems: { required: [name], properties: { age: { type: integer } } }\n";
  expect(await errorsOf({ "data/crew/team.schema.yaml": schema, [`data/crew/team.${format}`]: text })).toEqual([
    `data/crew/team.${format}:${line} age of item 2 of data.crew.team must be a whole number, not "old"`,
  ]);
});

test.each([
  ["requierd: [a]", '"requierd" is no keyword of JSON Schema; did you mean "required"?'],
  ["properties: { a: { min_length: 1 } }", 'did you mean "minLength"?'],
  ["properties: { a: { type: strng } }", 'not "strng"; did you mean "string"?'],
  ["required: a", 'required must be a list, not "a"'],
  ["properties: { a: { format: dat } }", 'there is no format "dat"; did you mean "date"?'],
  ["properties: { a: { pattern: '(' } }", "the pattern is no regular expression: unterminated group"],
  ["$ref: http://localhost/a.json", "is never read or fetched"],
  ["$ref: '#/$defs/gone'", '"#/$defs/gone" leads to nothing in this file'],
  ["$ref: '#'", '"#" leads round in a circle'],
])("a faulty schema is an error at its own line: %s", async (line, message) => {
  const files = { "content/_schema.yaml": `title: Log\n${line}\n`, "content/a.md": page({ title: "A" }) };
  const [error, ...others] = await errorsOf(files);
  expect(error).toMatch(/^content\/_schema.yaml:2 faulty schema: /);
  expect(error).toContain(message);
  expect(others).toEqual([]);
});

test("an older draft is read by its own rules", async () => {
  const schema = "$schema: http://json-schema.org/draft-07/schema#\nitems: [{ type: string }]\n";
  expect(await errorsOf({ "data/pair.schema.yaml": schema, "data/pair.yaml": "[1, 2]" })).toEqual([
    "data/pair.yaml:1 item 1 of data.pair must be text, not 1",
  ]);
});

test("a file that only has a schema's name stays what it was, with a warning", async () => {
  const site = new SiteFolder({
    "content/db/_schema.yaml": "type: database\ntables: [boats]\n",
    "data/team.yaml": "[]",
    "data/team.schema.yaml": "version: 3\n",
    "content/a.html": "{{ data['team.schema'].version }}",
  });
  const { warnings } = await site.build();
  expect(warnings.map(({ path }) => path)).toEqual(["content/db/_schema.yaml", "data/team.schema.yaml"]);
  expect(site.output("db/_schema.yaml")).toContain("boats");
  expect(site.output("a/index.html")).toBe("3");
});

test("a builder that is told of each edit follows the schema and the pages", async () => {
  const site = new SiteFolder({ "content/_schema.yaml": "required: [title]\n", "content/a.md": page({ title: "A" }) });
  const builder = new Builder(site.dir, {}, { kind: "publish" });
  const after = async (name, text) => {
    site.write({ [name]: text });
    return (await builder.build(new Set([site.path(name)]))).errors.map(placed);
  };
  try {
    await builder.build();
    expect(await after("content/_schema.yaml", "required: [crew]\n")).toHaveLength(1);
    expect(await after("content/a.md", page({ crew: 1 }))).toEqual([]);
    expect(await after("content/_schema.yaml", "not a schema\n")).toEqual([]);
    expect(site.outputs()).toContain("_schema.yaml");
    expect(await after("content/_schema.yaml", "required: [crew]\n")).toEqual([]);
    expect(site.outputs()).not.toContain("_schema.yaml");
    expect(await after("content/a.md", page({ title: "A" }))).toHaveLength(1);
  } finally {
    await builder.close();
  }
});
