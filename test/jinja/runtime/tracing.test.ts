import { describe, expect, it } from "vitest";
import {
  StrictUndefined,
  TemplateNotFound,
  TemplateRuntimeError,
  TemplateSyntaxError,
  UndefinedError,
} from "../../../src/jinja/index.js";
import { RENDERERS } from "../reference/harness.mjs";
import { environmentWith } from "../setup.js";

const place = ({ templateName, lineno, column }) => `${templateName}:${lineno}:${column}`;
const chainOf = (error) => error.chain.map((frame) => `${frame.kind} ${frame.name} at ${place(frame)}`);

describe.each(Object.keys(RENDERERS))("errors of %s", (renderer) => {
  async function failure(templates, variables = {}) {
    const env = environmentWith(templates, { enableAsync: renderer === "renderAsync", undefined: StrictUndefined });
    try {
      return await RENDERERS[renderer](env.getTemplate("main"), { n: 0, d: { k: 1 }, ...variables });
    } catch (error) {
      return error;
    }
  }

  it.each([
    ["{{ n }} {{ nope }}", "1:12"],
    ["{{ d.k +\n  d.k / n }}", "2:7"],
    ["{{ d.nope.k }}", "1:10"],
    ["{{ n|join(\nd.k) }}", "1:6"],
    ["{{ d.k(\nd.k) }}", "1:7"],
    ["{% if n %}\n{% elif nope %}{% endif %}", "2:9"],
    ["\n{% for x in n %}{% endfor %}", "2:13"],
    ["{% for x in [1, 'a']|map('abs') %}\n{{ x }}{% endfor %}", "1:22"],
    ["\n{% for x in [1, 'a']|map('abs') if x %}\n{{ loop.index }}{% endfor %}", "2:22"],
    ["\n{% set a, b = [1] %}", "2:9"],
  ])("place %j at %s", async (main, position) => {
    expect(place(await failure({ main }))).toBe(`main:${position}`);
  });

  it("carry the chain of parents, blocks, includes and macros", async () => {
    const error = await failure({
      main: "{% extends 'base' %}\n{% block body %}\n{% include 'part' %}{% endblock %}",
      base: "\n{% block body %}{% endblock %}",
      part: "{% from 'lib' import card %}{{ card() }}",
      lib: "{% macro card() %}\n{{ nope }}{% endmacro %}",
    });
    expect(error).toBeInstanceOf(UndefinedError);
    expect(place(error)).toBe("lib:2:4");
    expect(chainOf(error)).toEqual([
      "macro card at part:1:36",
      "include part at main:3:4",
      "block body at base:2:4",
      "extends base at main:1:4",
    ]);
  });

  it("show where a broken template was asked for", async () => {
    const error = await failure({ main: "\n{% import 'lib' as l %}", lib: "{{ 1 + }}" });
    expect(error).toMatchObject({ constructor: TemplateSyntaxError, source: "{{ 1 + }}" });
    expect([place(error), ...chainOf(error)]).toEqual(["lib:1:8", "import lib at main:2:4"]);
  });

  it("show where a missing template was asked for", async () => {
    const error = await failure({ main: "\n{% include 'gone' %}" });
    expect(error).toMatchObject({ constructor: TemplateNotFound, templates: ["gone"], chain: [] });
    expect(place(error)).toBe("main:2:4");
  });

  it("keep what the host threw as their cause", async () => {
    const cause = new RangeError("no such tide");
    const tide = () => {
      throw cause;
    };
    const error = await failure({ main: "\n{{ tide() }}" }, { tide });
    expect(error).toMatchObject({ constructor: TemplateRuntimeError, message: "no such tide", lineno: 2 });
    expect(error.cause).toBe(cause);
  });
});
