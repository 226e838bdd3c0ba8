import { describe, expect, test } from "vitest";
import {
  ChainableUndefined,
  DebugUndefined,
  makeLoggingUndefined,
  StrictUndefined,
  Environment,
  Undefined,
} from "../../../src/jinja/index.js";
import { prints, refuses, render } from "./examples.js";
import { record } from "./samples.js";

describe("Undefined", () => {
  prints({
    "missing, missing|length, missing|list, not missing": "(Undefined, 0, [], True)",
  });
  refuses({
    "missing.name": "'missing' is undefined",
    "missing + 1": "'missing' is undefined",
    "missing()": "'missing' is undefined",
    "{}.name.first": "'dict object' has no attribute 'name'",
    "[].5.first": "list object has no element 5",
  });
});

describe("ChainableUndefined", () => {
  prints(
    {
      'missing.a["b"].c|default("fallback")': "fallback",
    },
    {},
    { undefined: ChainableUndefined },
  );
  refuses(
    {
      "missing.a + 1": "'missing' is undefined",
    },
    {},
    { undefined: ChainableUndefined },
  );
});

describe("DebugUndefined", () => {
  prints(
    {
      missing: "{{ missing }}",
      "{}.name": "{{ no such element: dict object['name'] }}",
      "[][1]": "{{ no such element: list object[1] }}",
      '("a"|safe).name': "{{ no such element: markupsafe.Markup object['name'] }}",
      "[]|first": "{{ undefined value printed: No first item, sequence was empty. }}",
    },
    {},
    { undefined: DebugUndefined },
  );
});

describe("StrictUndefined", () => {
  prints(
    {
      "missing is defined, missing|default(1), missing is sequence": "(False, 1, False)",
    },
    {},
    { undefined: StrictUndefined },
  );
  refuses(
    {
      missing: "'missing' is undefined",
      "not missing": "'missing' is undefined",
      "missing == 1": "'missing' is undefined",
      "missing|list": "'missing' is undefined",
      "missing in record": "'missing' is undefined",
    },
    { record },
    { undefined: StrictUndefined },
  );
});

test("a logging undefined reports each use, and each failure", () => {
  const log: string[] = [];
  const logger = { warn: (line: string) => log.push(line), error: (line: string) => log.push(line) };
  const options = { undefined: makeLoggingUndefined({ logger, base: DebugUndefined }) };
  expect(render("{{ a }}{% if b %}{% endif %}{{ c is defined }}", {}, options)).toBe("{{ a }}False");
  expect(() => render("d.e", {}, options)).toThrow("'d' is undefined");
  expect(log).toEqual([
    "Template variable warning: 'a' is undefined",
    "Template variable warning: 'b' is undefined",
    "Template variable error: 'd' is undefined",
  ]);
});

test("lets a subclass stand for a number", () => {
  class Zero extends Undefined {
    toInt = () => 7;
    toFloat = () => 0.5;
  }
  const source = '{{ a|int }} {{ a|float }} {{ "%d %.2f"|format(a, a) }} {{ a|filesizeformat }}';
  expect(new Environment({ undefined: Zero }).fromString(source).render()).toBe("7 0.5 7 0.50 0 Bytes");
  expect(() => new Environment().fromString("{{ a|int }}").render()).toThrow("'a' is undefined");
});
