import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { clearCaches, Environment, Markup, Template, TemplateSyntaxError } from "../../src/jinja/index.js";
import { environmentWith, folderWith } from "./setup.js";

describe("new Template", () => {
  it("shares an environment between templates with the same options", () => {
    const { environment } = new Template("", { trimBlocks: true, extensions: ["do"] });
    expect(environment.shared).toBe(true);
    expect(new Template("", { extensions: ["do"], trimBlocks: true }).environment).toBe(environment);
    expect(new Template("", { trimBlocks: true }).environment).not.toBe(environment);
    clearCaches();
    expect(new Template("", { trimBlocks: true, extensions: ["do"] }).environment).not.toBe(environment);
  });

  it("reports a syntax error at once", () => {
    expect(() => new Template("{% if %}")).toThrow(TemplateSyntaxError);
  });

  it("takes variables as an object or a Map, and leaves them alone", () => {
    const template = new Template("{% set a = a + 1 %}{{ a }}");
    expect([template.render(Object.freeze({ a: 1 })), template.render(new Map([["a", 2]]))]).toEqual(["2", "3"]);
  });
});

describe("generate", () => {
  it("does no more work than is asked for, through parents, blocks and includes", () => {
    const env = environmentWith({
      base: "<{% block a %}{% endblock %}>",
      main: "{% extends 'base' %}{% block a %}{% for n in numbers if n is odd %}{{ loop.index }}{% include 'part' %}{% endfor %}{% endblock %}",
      part: ":{{ n }}",
    });
    let made = 0;
    function* numbers() {
      for (;;) yield ++made;
    }
    const pieces = env.getTemplate("main").generate({ numbers: numbers() });
    expect(Array.from({ length: 7 }, () => pieces.next().value)).toEqual(["<", "1", ":", "1", "2", ":", "3"]);
    expect(made).toBe(3);
  });

  it("renders single blocks and the root with a context", () => {
    const template = new Template("[{% block a %}{{ x }}{% endblock %}]");
    expect([...template.blocks.a(template.newContext({ x: 1 }))]).toEqual(["1"]);
    expect([...template.rootRenderFunc(template.newContext({ x: 1 }, { locals: { x: 2 } }))]).toEqual(["[", "2", "]"]);
    expect(template.newContext({}, { shared: true }).has("range")).toBe(false);
  });
});

describe("stream", () => {
  const template = new Template("{% for x in 'aébcd' %}{{ x }}{{ nothing }}{% endfor %}");

  it("buffers on request", () => {
    const stream = template.stream();
    stream.enableBuffering(2);
    expect([stream.next().value, stream.buffered]).toEqual(["aé", true]);
    stream.disableBuffering();
    expect([stream.next().value, stream.next().value]).toEqual(["", "b"]);
    stream.enableBuffering();
    expect([...stream]).toEqual(["cd"]);
    expect(() => stream.enableBuffering(1)).toThrow("buffer size too small");
  });

  it("dumps to a file or a writer", () => {
    const file = join(folderWith(), "out.txt");
    template.stream().dump(file);
    expect(readFileSync(file, "utf8")).toBe("aébcd");
    const chunks = [];
    template.stream().dump({ write: (chunk) => chunks.push(chunk) }, "latin1");
    expect(Buffer.concat(chunks)).toEqual(Buffer.from("aébcd", "latin1"));
  });
});

describe("module", () => {
  const source =
    "{% macro hi(who, end='.') %}<{{ who }}{{ end }}{% endmacro %}{% set n, size, _own = x|d(1), 2, 3 %}body";
  const template = new Template(source, { autoescape: true });

  it("has the exports as properties, and macros as functions", () => {
    const { module } = template;
    expect([module.n, module._own, module.exports.get("size"), String(module)]).toEqual([1, undefined, 2, "body"]);
    expect(module.hi("&")).toEqual(new Markup("<&amp;."));
    expect(module.hi.macro.invoke(["a"], { end: "!" })).toEqual(new Markup("<a!"));
    expect(template.module).toBe(module);
    expect(template.makeModule({ x: 5 }).n).toBe(5);
  });

  it("gives macros that other templates can call with keywords", () => {
    expect(new Template("{{ hi('a', end='?') }}").render({ hi: template.module.hi })).toBe("<a?");
  });
});

describe("a template as a variable", () => {
  const layout = new Template("<{% block a %}{{ x }}{% endblock %}>");

  it("can be extended, included and rendered", () => {
    expect(new Template("{% extends layout %}{% block a %}A{% endblock %}").render({ layout })).toBe("<A>");
    expect(new Template("{% include layout %}{{ layout.render(x=2) }}").render({ layout, x: 1 })).toBe("<1><2>");
  });

  it("does not lead to its environment", () => {
    expect(
      new Template("{{ layout.environment is defined }} {{ layout.newContext is defined }}").render({ layout }),
    ).toBe("False False");
  });
});

describe("async", () => {
  const later = (value) => setImmediate(value);
  async function* count(to) {
    for (let number = 1; number <= to; number++) yield await later(number);
  }
  const templates = {
    base: "{% block a %}{{ later('B') }}{% endblock %}",
    lib: "{% set v = later(7) %}{% macro m() %}{{ later('M') }}{{ caller() }}{% endmacro %}",
  };
  const env = environmentWith(templates, { enableAsync: true, autoescape: true });
  Object.assign(env.globals, {
    later,
    count,
    slow: {
      get field() {
        return later("F");
      },
    },
  });
  env.filters.later = env.tests.later = later;

  it.each([
    ["{{ later('<') }}{{ 1|later }}{{ false is later }}{{ slow.field }}{{ slow['field'] }}", "&lt;1FalseFF"],
    ["{% for n in count(3) %}{{ n }}{% endfor %}{% for n in count(0) %}{% else %}none{% endfor %}", "123none"],
    [
      "{% for n in count(3) %}{{ loop.last }}{{ loop.nextitem }}{{ loop.revindex }} {% endfor %}",
      "False23 False32 True1 ",
    ],
    ["{% for n in count(5) if later(n is odd) %}{{ n }}/{{ loop.length }} {% endfor %}", "1/3 3/3 5/3 "],
    ["{% for n in count(2) recursive %}{{ n }}({{ loop(count(n - 1)) }}){% endfor %}", "1()2(1())"],
    ["{{ count(3)|map('later')|join }}", "123"],
    ["{% extends 'base' %}{% block a %}{{ super() }}!{% endblock %}", "B!"],
    ["{% import 'lib' as l %}{% call l.m() %}{{ later(l.v) }}{% endcall %}", "M7"],
  ])("renders %s", async (source, text) => {
    expect(await env.fromString(source).renderAsync()).toBe(text);
  });

  it("gives a piece before the next is ready", async () => {
    const pieces = env.fromString("first{{ never() }}").generateAsync({ never: () => new Promise(() => {}) });
    expect(await pieces.next()).toEqual({ done: false, value: "first" });
  });

  it("keeps renders that overlap apart", async () => {
    const template = env.fromString("{% macro m(x) %}{{ later(x) ~ later(n) }}{% endmacro %}{{ m(n) }}");
    const numbers = Array.from({ length: 1500 }, (_, n) => n);
    expect(await Promise.all(numbers.map((n) => template.renderAsync({ n })))).toEqual(numbers.map((n) => `${n}${n}`));
  });

  it("does not guess the length of a loop that it has not read to the end", async () => {
    const template = env.fromString("{% for n in count(3) %}{{ loop|length }}{% endfor %}");
    await expect(template.renderAsync()).rejects.toThrow("read as loop.length");
  });

  it("makes a module", async () => {
    expect((await env.getTemplate("lib").makeModuleAsync()).v).toBe(7);
  });

  it("needs enableAsync", async () => {
    await expect(new Environment().fromString("").renderAsync()).rejects.toThrow("not created with async mode");
  });
});
