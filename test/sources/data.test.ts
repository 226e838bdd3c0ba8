import { describe, expect, test } from "vitest";
import { Float } from "../../src/jinja/values/index.js";
import { parseData } from "../../src/sources/data.js";
import { faultOf, noWarnings, plain, withWarnings } from "./support.js";

const parse = (path: string, text: string) => parseData(text, path, noWarnings);
const read = (path: string, text: string) => plain(parse(path, text));
const mapOf = (path: string, text: string) => parse(path, text) as Map<unknown, unknown>;

describe("YAML, JSON and TOML", () => {
  test.each([
    ["d.YAML", "z: 1\n'10': 2.0\n'2': 12345678901234567890\nconstructor: [0.5]\n__proto__: x"],
    ["d.json", '{"z": 1, "10": 2.0, "2": 12345678901234567890, "constructor": [0.5], "__proto__": "x"}'],
    ["d.toml", 'z = 1\n10 = 2.0\n2 = 12345678901234567890\nconstructor = [0.5]\n__proto__ = "x"'],
  ])("%s keeps order, whole floats and large integers", (path, text) => {
    const data = mapOf(path, text);
    expect([...data.keys()]).toEqual(["z", "10", "2", "constructor", "__proto__"]);
    expect([...data.values()]).toEqual([1, new Float(2), 12345678901234567890n, [0.5], "x"]);
    expect(Object.isFrozen(data.get("constructor"))).toBe(true);
  });

  test.each([
    ["d.yaml", "a: 2021-03-01\nb: 2021-03-01T23:50:00-08:00\nc: 2021-03-01 10:00:00"],
    ["d.toml", "a = 2021-03-01\nb = 2021-03-01T23:50:00-08:00\nc = 2021-03-01 10:00:00"],
  ])("dates in %s are dates that print as written", (path, text) => {
    const dates = [...mapOf(path, text).values()];
    expect(dates.map(String)).toEqual(["2021-03-01", "2021-03-01 23:50:00-08:00", "2021-03-01 10:00:00"]);
    expect(dates.map((date) => typeof date)).toEqual(["object", "object", "object"]);
  });

  test("YAML leaves as text what only looks like something else", () => {
    expect(read("d.yml", "[NO, 12:30, 01234, '2021-03-01', !!str 5, 2021-03-01 notes]")).toEqual([
      "NO",
      "12:30",
      "01234",
      "2021-03-01",
      "5",
      "2021-03-01 notes",
    ]);
  });

  test("an impossible date stays text, with a warning", () => {
    const [value, warnings] = withWarnings((warn) => parseData("\n- 2021-02-30", "d.yaml", warn));
    expect([value, warnings]).toEqual([["2021-02-30"], [expect.stringMatching(/^d.yaml:2: .*impossible/)]]);
  });

  test("merge keys", () => {
    const yaml = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  z: 3\n  <<: [*a, *b]\n  x: 3\n  '<<': text";
    expect(plain(mapOf("d.yaml", yaml).get("c"))).toEqual({ x: 3, y: 1, z: 3, "<<": "text" });
  });

  test("brackets and quotes may continue in column 0, and block text is untouched", () => {
    const yaml = `a: [
it's, "]", # ]
{k: v}
]
b:
  - c: "one
two"
    d: |
      e: [
      'tis
f: plain
  'more
g:
  - {
h: 1 }
`;
    expect(read("d.yaml", yaml)).toEqual({
      a: ["it's", "]", { k: "v" }],
      b: [{ c: "one two", d: "e: [\n'tis\n" }],
      f: "plain 'more",
      g: [{ h: 1 }],
    });
  });

  test("no-break spaces in YAML's layout are spaces, and those in its text stay", () => {
    const yaml = "a:_1\nb:\n__c: x_y\n__d:\n___-_e:_2\n___-_z\nf: |\n  __verse\n".replaceAll("_", "\u00a0");
    expect(read("d.yaml", yaml)).toEqual({ a: 1, b: { c: "x\u00a0y", d: [{ e: 2 }, "z"] }, f: "\u00a0\u00a0verse\n" });
  });

  test("TOML's tables", () => {
    const toml = "a.b = 1\n[[p]]\nn = 1\n[p.q]\nr = {s.t = 07:30:00}\n[[p]]\n[[p.u]]\nv = true";
    expect(read("d.toml", toml)).toEqual({
      a: { b: 1 },
      p: [{ n: 1, q: { r: { s: { t: "07:30:00" } } } }, { u: [{ v: true }] }],
    });
  });

  test("JSON may have comments and trailing commas", () => expect(read("d.json", "// note\n[1, 2,]")).toEqual([1, 2]));

  test("an empty file has no value", () => {
    expect(["d.yaml", "d.json", "d.toml", "d.csv"].map((path) => read(path, "\n"))).toEqual([null, null, {}, []]);
    expect(read("d.yaml", "---\na: 1\n---\n")).toEqual({ a: 1 });
  });

  const levels = (count: number, line: (level: number) => string) =>
    Array.from({ length: count }, (_, n) => line(n)).join("\n");
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

  test.each(["d.yaml", "d.json"])("%s may nest up to the limit", (path) => {
    expect(JSON.stringify(parse(path, nested(100)))).toBe(nested(100));
  });

  test.each([
    [
      "an alias bomb",
      "d.yaml",
      levels(
        12,
        (n) =>
          `k${n}: &k${n} [${Array(9)
            .fill(n ? `*k${n - 1}` : "x")
            .join()}]`,
      ),
      /aliases expand/,
    ],
    ["a bomb of long text", "d.yaml", `- &a ${"x".repeat(1e6)}\n${"- *a\n".repeat(100)}`, /aliases expand/],
    ["a cycle", "d.yaml", "a: 1\nb: &b [*b]", /^d.yaml:2: .*inside the value/],
    ["depth through aliases", "d.yaml", levels(200, (n) => `- &k${n} [${n ? `*k${n - 1}` : ""}]`), /too deeply/],
    ["deep YAML", "d.yaml", nested(101), /too deeply/],
    ["very deep YAML", "d.yaml", nested(50_000), /too deeply/],
    ["deep JSON", "d.json", nested(50_000), /too deeply/],
    ["deep TOML", "d.toml", `a = ${nested(5000)}`, /too deeply/],
    ["deep TOML keys", "d.toml", `${"a.".repeat(200)}a = 1`, /too deeply/],
    ["a missing anchor", "d.yaml", "a: *bold*", /^d.yaml:1: .*no anchor/],
    ["a tag for code", "d.yaml", "a: !!js/function x", /^d.yaml:1: .*not supported/],
    ["two documents", "d.yaml", "a: 1\n---\nb: 2", /^d.yaml:3: a second YAML document/],
    ["single quotes in JSON", "d.json", "{\n'a': 1}", /^d.json:2: .*double quotes/],
    ["a cut-off JSON file", "d.json", '{"a": [1,\n2\n', /^d.json:2: .*closing/],
    ["NaN in JSON", "d.json", "[1,\nNaN]", /^d.json:2: .*no NaN/],
    ["a no-break space in TOML", "d.toml", "a =\u00a01", /no-break space/],
    ["a pasted code fence", "d.csv", "```csv\na,b\n1,2\n```\n", /^d.csv:1: .*code fence/],
    ["a repeated TOML key", "d.toml", "a = 1\na = 2", /^d.toml:2: invalid TOML/],
  ])("refuses %s", (_, path, text, message) => expect(faultOf(() => parse(path, text))).toMatch(message));
});

describe("tables", () => {
  test.each([
    ["commas", "t.csv", 'name,zip\n"Ås, N",01234\nBo,\n'],
    ["semicolons", "t.CSV", "name;zip\nÅs, N;01234\nBo;\n"],
    ["tabs", "t.tsv", "name\tzip\nÅs, N\t01234\nBo\t\n"],
    ["tabs in a .csv", "t.csv", "name\tzip\nÅs, N\t01234\nBo\t"],
    ["a sep= line", "t.csv", "sep=|\nname|zip\nÅs, N|01234\nBo|\n"],
    ["empty rows", "t.csv", "\nname;zip\n;\nÅs, N;01234\n\nBo;\n;\n"],
    ["empty columns", "t.csv", ";name;zip;;\n;Ås, N;01234;;\n;Bo;;;\n"],
    ["a title", "t.csv", "Members\nname;zip\nÅs, N;01234\nBo;\n"],
    ["a padded title", "t.csv", "Members, 2021;\n;\nname;zip\nÅs, N;01234\nBo;\n"],
    ["spaces", "t.csv", ' name , zip\n "Ås, N" , 01234\nBo , \n'],
    ["short rows and a text formula", "t.csv", 'name,zip\n"Ås, N",="01234"\nBo\n'],
  ])("reads %s", (_, path, text) => {
    expect(read(path, text)).toEqual([
      { name: "Ås, N", zip: "01234" },
      { name: "Bo", zip: "" },
    ]);
  });

  test.each([
    [
      "decimal commas",
      "a;b\n1,5;2,5\n3,5;4,5",
      [
        { a: "1,5", b: "2,5" },
        { a: "3,5", b: "4,5" },
      ],
    ],
    ["one column", "a\nx;y\nz\nw", [{ a: "x;y" }, { a: "z" }, { a: "w" }]],
    ["an empty first cell", "a\tb\n\tx", [{ a: "", b: "x" }]],
    ["an unnamed column", ",a\n0,x", [{ column_1: "0", a: "x" }]],
    ["quotes and line ends", 'a,b\n"x\n""y""",5" nail', [{ a: 'x\n"y"', b: '5" nail' }]],
    ["notes above the header", "Saved:,Monday\n\na,b,c\n1,2,3", [{ a: "1", b: "2", c: "3" }]],
    ["a cell of several lines that starts with a quote", 'a,b\n"""x""\ny",1', [{ a: '"x"\ny', b: "1" }]],
    [
      "a comma after the header",
      "a,b,\n1,2\n3,4,",
      [
        { a: "1", b: "2" },
        { a: "3", b: "4" },
      ],
    ],
    ["a header alone", "a,b\n", []],
    ["a cell that only starts with a quote", 'a\tb\n"Jaws" poster\t1', [{ a: '"Jaws" poster', b: "1" }]],
  ])("reads %s", (_, text, rows) => expect(read("t.csv", text)).toEqual(rows));

  test.each([
    ['sep=,\na,b\n"x\ny",2\n\n1,2,3', /^t.csv:6: this row has 3 cells, but the header has 2/],
    ['a;b\n1;2\n"x;2\n3;4', /^t.csv:3: .*never closed/],
    ['a,b\n1,2\nN,"deep\nS,shallow\nE,"dry"\nW,silted', /^t.csv:3: .*never closed/],
    ['a;b\n"N;deep\n"S";shallow', /^t.csv:2: .*never closed/],
    ['a,b,c\n"N,deep,"cold"', /^t.csv:2: .*never closed/],
    ["a,a\n1,2", /^t.csv:1: two columns are named "a"/],
  ])("refuses %j", (text, message) => expect(faultOf(() => parse("t.csv", text))).toMatch(message));

  test.each([
    ["a\nwind;rain\nsun;cloud\nfog", ["wind;rain", "sun;cloud", "fog"]],
    ["a\nAl\nSmith, Jo\nBo", ["Al", "Smith, Jo", "Bo"]],
    ["a\nAl\nSmith, Jo", ["Al", "Smith, Jo"]],
    ["a\n1,5\n2,5", ["1,5", "2,5"]],
    ["a,\nNorth,\nSouth,closed\nEast,", ["North", "South", "East"]],
  ])("loses no row of the one named column in %j", (text, cells) => {
    const [rows, warnings] = withWarnings((warn) => plain(parseData(text, "t.csv", warn)));
    expect(rows).toMatchObject(cells.map((a) => ({ a })));
    expect(warnings).toEqual([expect.stringMatching(/^t.csv:1: this line was taken for the header/)]);
  });

  test.each(["Port,,Sea,\nname,town,depth,tide\nA,B,1,2\nC,D,3,4", "name,depth\n,m\nA,1\nB,2"])(
    "warns of the second row of the header in %j",
    (text) => {
      const [, warnings] = withWarnings((warn) => parseData(text, "t.csv", warn));
      expect(warnings).toEqual([expect.stringMatching(/^t.csv:2: this row looks like a part of the header/)]);
    },
  );

  test("warns where a title could be the header of one column", () => {
    const [, warnings] = withWarnings((warn) => parseData("name\nLast, First\nOne, Two", "t.csv", warn));
    expect(warnings).toEqual([expect.stringMatching(/^t.csv:1: this line was taken for a title/)]);
  });
});
