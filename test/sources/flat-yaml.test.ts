import fc from "fast-check";
import * as jsYaml from "js-yaml";
import { expect, test } from "vitest";
import { parseFlatYaml } from "../../src/sources/formats/flat-yaml.js";
import { plainScalar, YamlComposer } from "../../src/sources/formats/yaml-composer.js";
import { Source } from "../../src/sources/source.js";

const oneOf = fc.constantFrom;
const usual = oneOf(
  "word",
  "Two words",
  "é",
  "12",
  "1.50",
  "007",
  "true",
  "null",
  "2024-03-01",
  "2024-03-01T10:00:00Z",
  "/a/b/",
  '"q: #"',
  "'it'",
  '""',
);
const odd = oneOf(
  ...": ,#,-,- ,?,[,],{,},&,*,!,|,>,%,@,`,\",',\\, ,  ,\t,\n,\n ,:,---,...,~,\u00a0,\u0085,\u2028,\ufeff,😀".split(","),
  ",",
  ", ",
);
const scalar = fc.oneof(
  { weight: 5, arbitrary: usual },
  fc.array(fc.oneof(usual, odd), { maxLength: 3 }).map((parts) => parts.join("")),
);
const items = fc.array(scalar, { minLength: 1, maxLength: 3 });
const value = fc.oneof(
  scalar.map((text) => ` ${text}`),
  items.map((list) => ` [${list.join(", ")}]`),
  fc.tuple(items, oneOf("\n- ", "\n  - ", "\n -   ")).map(([list, dash]) => dash + list.join(dash)),
);
const line = fc.tuple(
  oneOf("title", "date", "tags", "a-b", "_c", "True", "null", "y"),
  value,
  oneOf("\n", "\n", "\n\n", " \n", ""),
);
const text = fc
  .array(line, { minLength: 1, maxLength: 3 })
  .map((lines) => lines.map(([key, rest, end]) => `${key}:${rest}${end}`).join(""));

const readFlat = (yaml) => parseFlatYaml(yaml, (offset, plain) => plainScalar(jsYaml, offset, plain));

test("whatever the short cut reads, js-yaml reads alike, down to the positions", () => {
  let taken = 0;
  const agree = (yaml) => {
    const flat = readFlat(yaml);
    if (flat === undefined) return;
    taken++;
    expect([flat]).toEqual(
      new YamlComposer(jsYaml, jsYaml.parseEvents(yaml, {}), new Source("a.md", yaml)).documents(),
    );
  };
  fc.assert(fc.property(text, agree), { seed: 1, numRuns: Number(process.env.FLAT_RUNS ?? 5000) });
  expect(taken).toBeGreaterThan(500);
});
