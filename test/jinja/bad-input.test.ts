import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DictLoader, SandboxedEnvironment, TemplateError } from "../../src/jinja/index.js";
import { Generator } from "./reference/generator.mjs";
import { RENDERERS } from "./reference/harness.mjs";

/** For each way of rendering, the text or the error. */
async function outcomes(templates, context = {}) {
  const results = [];
  for (const [name, render] of Object.entries(RENDERERS)) {
    const extensions = ["do", "loopcontrols", "i18n"];
    const env = new SandboxedEnvironment({
      loader: new DictLoader(templates),
      extensions,
      enableAsync: name === "renderAsync",
    });
    env.installNullTranslations();
    try {
      results.push(await render(env.getTemplate("main"), structuredClone(context)));
    } catch (error) {
      results.push(error);
    }
  }
  return results;
}

describe("limits", () => {
  const RECURSION = "maximum recursion depth exceeded";

  it.each([
    ["a macro", "{% macro m() %}{{ m() }}{{ m() }}{% endmacro %}{{ m() }}", RECURSION],
    ["an include", "{% include 'main' %}", RECURSION],
    ["an import", "{% import 'main' as m %}", RECURSION],
    ["a parent", "{% extends 'main' %}", RECURSION],
    ["a block", "{% block a %}{{ self.a() }}{% endblock %}", RECURSION],
    ["a loop", "{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}", RECURSION],
    ["lists that hold themselves", "{% set a, b = [], [] %}{% do a.append(a), b.append(b) %}{{ a == b }}", RECURSION],
    ["brackets", `{{ ${"(".repeat(5000)}1${")".repeat(5000)} }}`, "nests more than 100 levels"],
    ["tags", "{% if 1 %}".repeat(5000), "nests more than 100 levels"],
    ["signs", `{{ ${"-".repeat(5000)}1 }}`, "nests more than 100 levels"],
    ["a chain", `{{ a${"|e".repeat(20_000)} }}`, "more than 400 operations deep"],
    ["a range", "{{ range(10 ** 9)|list }}", "100000"],
    ["a repetition", "{{ 'a' * 10 ** 10 }}", "too large"],
    ["a power", "{{ 9 ** (9 ** 9) }}", "too large"],
  ])("stops %s at its line", async (_what, source, message) => {
    for (const error of await outcomes({ main: `\n${source}` })) {
      expect(error).toBeInstanceOf(TemplateError);
      expect(error).toMatchObject({ templateName: "main", lineno: 2, message: expect.stringContaining(message) });
    }
  });

  it("refuses what JavaScript could not compile", async () => {
    const main = `{% if a %}${"{% elif a %}".repeat(20_000)}{% endif %}`;
    for (const error of await outcomes({ main })) expect(error).toBeInstanceOf(TemplateError);
  });

  it("allows what real templates need", async () => {
    const recursion = "{% macro m(n) %}{{ m(n - 1) if n else 'a' }}{% endmacro %}{{ m(499) }}";
    const main = `${recursion}${"{% for x in 'b' %}".repeat(95)}{{ x${" + ''".repeat(150)} }}${"{% endfor %}".repeat(95)}`;
    expect(await outcomes({ main })).toEqual(["ab", "ab", "ab"]);
  });
});

describe("arbitrary templates", () => {
  const SETTINGS = { seed: 20_240_301, numRuns: 150 };
  const generated = (kind) => fc.nat().map((seed) => new Generator(seed)[kind]());
  const fragments = fc.constantFrom(
    '"',
    "'",
    "\\",
    "`",
    "${",
    "}",
    "*/",
    "//",
    "\u2028",
    "\0",
    "\ud800",
    "$&",
    "</script>",
    ");throw 1;(",
  );
  const awkwardText = fc.string({ unit: fc.oneof(fragments, fc.string({ unit: "binary", maxLength: 2 })) });
  const inTag = fc
    .tuple(fc.constantFrom("", "{{", "{%", "{{ '"), awkwardText)
    .map((parts) => ({ templates: { main: parts.join("") } }));

  it.each([
    ["programs", generated("program")],
    ["mutated programs", generated("mutant")],
    ["tokens", generated("soup")],
    ["characters", inTag],
  ])("made of %s give one text in every kind of render, or a TemplateError with a line", async (_what, cases) => {
    const property = fc.asyncProperty(cases, async ({ templates, context }) => {
      const results = await outcomes(templates, context);
      for (const error of results.filter((result) => typeof result !== "string")) {
        expect(error).toBeInstanceOf(TemplateError);
        expect(error.lineno).toBeGreaterThan(0);
        // A cause would be a slip of the engine's own, as no function of the host is involved.
        expect(error.cause).toBeUndefined();
      }
      expect(new Set(results.map(String)).size).toBe(1);
    });
    await fc.assert(property, SETTINGS);
  });

  it("keep text as text wherever it stands", async () => {
    const property = fc.asyncProperty(
      awkwardText.filter((text) => !/\{[{%#]|\r/.test(text)),
      async (text) => {
        const string = `"${text.replace(/["\\]/g, "\\$&")}"`;
        const main = `${text}.{{ ${string} }}{{ {${string}: x}|first }}{{ ${string} ~ x }}{% include ${string} ~ '.' %}`;
        const expected = `${text}.${text}${text}${text}!ok`;
        expect(await outcomes({ main, [`${text}.`]: "ok" }, { x: "!" })).toEqual([expected, expected, expected]);
      },
    );
    await fc.assert(property, SETTINGS);
  });
});
