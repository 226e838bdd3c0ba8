import { describe, expect, it } from "vitest";
import { LimitError, withLimits } from "../../../src/jinja/internal.js";
import { environmentWith, errorOf } from "../setup.js";

const LIMITS = { steps: 1000, seconds: Infinity, characters: 10_000, isOutOfMemory: () => false, describe: String };
const DOUBLED =
  "{% set ns = namespace(a=(1,), b=(1,)) %}{% for i in range(60) %}{% set ns.a = (ns.a, ns.a) %}{% set ns.b = (ns.b, ns.b) %}{% endfor %}\n";

const template = (source) => environmentWith({ main: source }, { extensions: ["do"] }).getTemplate("main");
const render = (source, limits = {}) => withLimits({ ...LIMITS, ...limits }, () => template(source).render());
const refusal = (...args: Parameters<typeof render>) => errorOf(() => render(...args));

describe("work without end is refused at its line", () => {
  it.each([
    ["a loop", "\n{% for i in range(10**15) %}{% endfor %}"],
    ["a loop with its variable", "\n{% for i in range(10**15) %}{{ '' if loop.first }}{% endfor %}"],
    ["a loop that nothing passes", "\n{% for i in range(10**15) if i < 0 %}{{ loop.index }}{% endfor %}"],
    ["a list that grows as it is read", "{% set l = [1] %}\n{% for i in l %}{% do l.append(i) %}{% endfor %}"],
    ["a macro that forks", "{% macro m(n) %}\n{{ m(n - 1)|trim ~ m(n - 1)|trim if n }}{% endmacro %}{{ m(60) }}"],
    [
      "an include that forks",
      "{% set n = n|default(60) - 1 %}\n{% if n %}{% include 'main' %}{% include 'main' %}{% endif %}",
    ],
    ["a recursive loop", "\n{% for i in [1, 2] recursive %}{{ loop([1, 2]) if loop.depth < 60 }}{% endfor %}"],
    ["printing", `${DOUBLED}{{ ns.a }}`],
    ["comparing", `${DOUBLED}{{ ns.a == ns.b }}`],
    ["ordering", `${DOUBLED}{{ ns.a < ns.b }}`],
    ["hashing", `${DOUBLED}{{ {ns.a: 1}|length }}`],
    ["tojson", `${DOUBLED}{{ ns.a|tojson }}`],
    ["pprint", `${DOUBLED}{{ ns.a|pprint }}`],
  ])("%s", (_name, source) => {
    const error = refusal(source);
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ message: "steps", templateName: "main", lineno: 2 });
  });
});

it("allows exactly as many steps as the limit says", () => {
  expect(render("{% for i in range(1000) %}{% endfor %}done")).toBe("done");
  expect(refusal("{% for i in range(1001) %}{% endfor %}").message).toBe("steps");
});

it.each([
  ["from a loop", "{% for i in range(10**15) %}high water{% endfor %}"],
  ["in one piece", "{{ 'x' * 10001 }}"],
  ["by doubling", "{% set ns = namespace(s='x') %}{% for i in range(60) %}{% set ns.s = ns.s ~ ns.s %}{% endfor %}"],
])("refuses too much text %s", (_name, source) => {
  expect(refusal(source, { steps: Infinity })).toMatchObject({ message: "characters", lineno: 1 });
});

it("refuses a render that runs out of time or memory", () => {
  const endless = "{% for i in range(10**15) %}{% endfor %}";
  expect(refusal(endless, { steps: Infinity, seconds: 0.01 }).message).toBe("seconds");
  expect(refusal(endless, { steps: Infinity, isOutOfMemory: () => true }).message).toBe("memory");
});

it("gives an inner render a budget of its own", () => {
  const inner = () => render("{% for i in range(900) %}{% endfor %}.");
  const outer = template("{% for i in range(3) %}{{ inner() }}{% endfor %}");
  expect(withLimits({ ...LIMITS, steps: 3 }, () => outer.render({ inner }))).toBe("...");
});

it("leaves other renders unlimited, even after a refusal", () => {
  const source = "{% for i in range(20000) %}x{% endfor %}";
  expect(refusal(source)).toBeInstanceOf(LimitError);
  expect(template(source).render()).toHaveLength(20_000);
});
