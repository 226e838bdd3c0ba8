import { describe, expect, it } from "vitest";
import {
  Context,
  DictLoader,
  Environment,
  Macro,
  passContext,
  selectAutoescape,
  StrictUndefined,
  Template,
  TemplateNotFound,
  TemplatesNotFound,
  TemplateSyntaxError,
  Undefined,
  withParameters,
} from "../../src/jinja/index.js";
import { environmentWith, errorOf, watchCompiling } from "./setup.js";

describe("options", () => {
  it.each([
    [{ trim_blocks: true }, "options are in camelCase: 'trimBlocks'"],
    [{ loaders: [] }, "unknown option 'loaders'"],
    [{ blockStartString: "{{" }, "must be different"],
    [{ commentEndString: "" }, "cannot be empty"],
    [{ newlineSequence: "\t" }, "newlineSequence must be"],
    [{ undefined: "strict" }, "must be Undefined or a subclass"],
    [{ extensions: ["loops"] }, "the built-in ones are debug, do, i18n, loopcontrols"],
  ])("refuses %j", (options, message) => {
    expect(() => new Environment(options)).toThrow(message);
  });

  it("finalizes printed values, but not the text between tags", () => {
    const finalize = passContext((context, value) => [context.get("mark"), value].join(""));
    expect(new Environment({ finalize }).fromString("a{{ 1 }}{{ b }}").render({ mark: "*", b: 2 })).toBe("a*1*2");
  });

  it("decides on escaping by name", () => {
    const decide = selectAutoescape({
      enabledExtensions: [".svg"],
      disabledExtensions: ["txt"],
      default: true,
      defaultForString: false,
    });
    expect(["a.SVG", "a.txt", "a.md", undefined].map(decide)).toEqual([true, false, true, false]);
  });
});

describe("loading", () => {
  it("keeps the templates that were used last", () => {
    const env = environmentWith({ a: "", b: "", c: "" }, { cacheSize: 2 });
    const [a, b] = [env.getTemplate("a"), env.getTemplate("b")];
    env.getTemplate("a");
    env.getTemplate("c");
    expect(env.getTemplate("a")).toBe(a);
    expect(env.getTemplate("b")).not.toBe(b);
  });

  it.each([
    [0, 0],
    [-1, 500],
    [undefined, 400],
  ])("with cacheSize %s keeps %i of 500", (cacheSize, kept) => {
    const names = Array.from({ length: 500 }, (_, index) => `t${index}`);
    const env = environmentWith(Object.fromEntries(names.map((name) => [name, ""])), { cacheSize });
    for (const name of names) env.getTemplate(name);
    expect(env.cache.size).toBe(kept);
  });

  it.each([
    [true, "new"],
    [false, "old"],
  ])("with autoReload %s renders the %s text", (autoReload, text) => {
    const templates = { main: "{% include 'part' %}", part: "old" };
    const main = environmentWith(templates, { autoReload }).getTemplate("main");
    main.render();
    templates.part = "new";
    expect(main.render()).toBe(text);
  });

  it("does not serve the templates of a loader that was replaced", () => {
    const env = environmentWith({ a: "old" });
    env.getTemplate("a");
    env.loader = new DictLoader({ a: "new" });
    expect(env.getTemplate("a").render()).toBe("new");
  });

  it("selects the first template that exists", () => {
    const env = environmentWith({ b: "B" });
    expect(env.selectTemplate(["a", new Undefined({ name: "x" }), "b"]).name).toBe("b");
    expect(env.getOrSelectTemplate("b")).toBe(env.getOrSelectTemplate(["b"]));
    expect(errorOf(() => env.selectTemplate(["x", "y"]))).toMatchObject({
      constructor: TemplatesNotFound,
      templates: ["x", "y"],
    });
    expect(errorOf(() => env.getTemplate("x"))).toMatchObject({ constructor: TemplateNotFound, templates: ["x"] });
    expect(() => new Environment().getTemplate("x")).toThrow("no loader");
  });

  it.each(["render", "renderAsync"])("sends every load of %s through getTemplate and joinPath", async (method) => {
    const asked = [];
    class Relative extends Environment {
      override joinPath(name, parent) {
        return parent.replace(/[^/]*$/, name);
      }

      override getTemplate(name, parent) {
        asked.push(name);
        return super.getTemplate(name, parent);
      }
    }
    const main =
      "{% extends 'base' %}{% import 'lib' as l %}{% include ['no', 'lib'] %}{% include 'gone' ignore missing %}";
    const loader = new DictLoader({ "d/main": main, "d/base": "B", "d/lib": "L" });
    const template = new Relative({ loader, enableAsync: true }).getTemplate("d/main");
    await template[method]();
    asked.length = 0;
    expect(await template[method]()).toBe("LB");
    expect(asked).toEqual(["base", "lib", "no", "lib", "gone"]);
  });

  it("asks moduleOf for imports without context only", () => {
    const env = environmentWith({ lib: "{% macro m() %}{% endmacro %}{% set a, _b = 1, 2 %}" });
    const modules = [];
    env.moduleOf = (template) => modules[modules.push(template.makeModule()) - 1];
    env.fromString("{% import 'lib' as l %}{% import 'lib' as c with context %}").render();
    expect(modules.map(({ exports }) => [...exports])).toEqual([
      [
        ["m", expect.any(Macro)],
        ["a", 1],
      ],
    ]);
  });

  it("lists templates", () => {
    const env = environmentWith({ "b.html": "", "a.txt": "" });
    expect(env.listTemplates()).toEqual(["a.txt", "b.html"]);
    expect(env.listTemplates({ extensions: ["html"] })).toEqual(["b.html"]);
    expect(env.listTemplates({ filterFunc: (name) => name < "b" })).toEqual(["a.txt"]);
  });

  it("compiles each target once, when it is first needed", async () => {
    const env = environmentWith({ a: "A" }, { enableAsync: true });
    const compiled = watchCompiling(env);
    const template = env.getTemplate("a");
    await template.renderAsync();
    expect(compiled).toEqual(["a:async"]);
    expect([template.render(), template.render(), ...template.generate()]).toEqual(["A", "A", "A"]);
    expect(compiled).toEqual(["a:async", "a:string", "a:generator"]);
  });

  it("makes a template from a source with its own settings", () => {
    const env = new Environment();
    const template = env.fromSource("{{ g }}", {
      name: "n",
      filename: "f",
      autoescape: true,
      globals: { g: "<" },
      uptodate: () => false,
    });
    expect([template.name, template.filename, template.isUpToDate, template.render()]).toEqual([
      "n",
      "f",
      false,
      "&lt;",
    ]);
    const broken = env.fromSource("{{", { lazy: true });
    expect(() => broken.render()).toThrow(TemplateSyntaxError);
  });
});

describe("globals, filters and tests", () => {
  it("reads globals at each render, behind the template's and the render's own", () => {
    const env = new Environment();
    const template = env.fromString("{{ a }}{{ b }}{{ c }}", { b: "T", c: "T" });
    Object.assign(env.globals, { a: "E", b: "E", c: "E" });
    expect(template.render({ c: "R" })).toBe("ETR");
    expect(template.globals.a).toBe("E");
  });

  it("shows a template's globals to what it imports", () => {
    const env = environmentWith({
      main: "{% from 'lib' import m %}{{ m() }}",
      lib: "{% macro m() %}{{ g }}{% endmacro %}",
    });
    expect(env.getTemplate("main", null, { g: 1 }).render()).toBe("1");
    expect(env.getTemplate("main", null, { g: 2 }).render()).toBe("2");
    expect(env.getTemplate("lib").module.m()).toBe("");
  });

  it("notices a filter that is replaced, added or removed after compiling", () => {
    const env = new Environment();
    const template = env.fromString("{{ x|upper }}{% if more %}{{ x|my.later }}{% endif %}");
    env.filters.upper = passContext((context, value) => value + context.get("x"));
    env.filters["my.later"] = () => "!";
    expect(template.render({ x: "a", more: true })).toBe("aa!");
    delete env.filters.upper;
    expect(() => template.render()).toThrow("No filter named 'upper' found.");
  });

  it("passes keywords by name, or else as a last object", () => {
    const env = new Environment();
    env.tests.between = withParameters(
      ["value", "low", "high"],
      (value, low = 0, high = 9) => low <= value && value <= high,
    );
    env.globals.show = (...args) => JSON.stringify(args);
    expect(env.fromString("{{ 5 is between(high=4) }} {{ show(1, a=2) }}").render()).toBe('False [1,{"a":2}]');
  });

  it("treats a function's undefined as undefined", () => {
    const env = new Environment({ undefined: StrictUndefined });
    env.filters.nothing = env.globals.nothing = function nothing() {};
    expect(env.fromString("{{ nothing()|d(1) }}{{ 0|nothing|d(2) }}").render()).toBe("12");
    expect(() => env.fromString("{{ 0|nothing }}").render()).toThrow("nothing returned undefined");
  });

  it("calls filters and tests for the host", () => {
    const env = new Environment();
    expect(env.callFilter("join", [1, 2], [], { d: "-" })).toBe("1-2");
    expect(env.callTest("divisibleby", 6, [3])).toBe(true);
  });
});

describe("overlay", () => {
  it("has its own options, cache and extensions, and shares the rest", () => {
    const base = environmentWith({ a: "{{ x|shout }}" }, { extensions: ["do"] });
    const overlay = base.overlay({ autoescape: true, extensions: ["loopcontrols"] });
    base.filters.shout = (text) => `${text}!`;
    expect([base, overlay].map((env) => env.getTemplate("a").render({ x: "<" }))).toEqual(["<!", "&lt;!"]);
    expect([base, overlay].map((env) => env.iterExtensions().filter((it) => it.environment === env).length)).toEqual([
      1, 2,
    ]);
    expect([base.overlayed, overlay.overlayed, overlay.linkedTo]).toEqual([false, true, base]);
  });

  it("is extended only with what it lacks", () => {
    expect(new Environment().extend({ trimBlocks: true, prefix: "p" })).toMatchObject({
      trimBlocks: false,
      prefix: "p",
    });
  });
});

describe("compileExpression", () => {
  const env = new Environment();

  it("gives a value", () => {
    expect(env.compileExpression("result|select('odd')|list")({ result: [1, 2, 3] })).toEqual([1, 3]);
    expect(env.compileExpression("nope")()).toBeNull();
    expect(env.compileExpression("nope", { undefinedToNone: false })()).toBeInstanceOf(Undefined);
  });

  it.each(["1 2", "1 }} x", "", "1|nope"])("refuses %j", (source) => {
    expect(() => env.compileExpression(source)).toThrow(TemplateSyntaxError);
  });
});

describe("classes", () => {
  it("looks variables up through contextClass, in includes too", () => {
    const env = environmentWith({ part: "{{ b }}" });
    env.contextClass = class extends Context {
      override resolveOrMissing(name) {
        return super.resolveOrMissing(name) ?? name.toUpperCase();
      }
    };
    expect(env.fromString("{{ a }}{% include 'part' %}").render()).toBe("AB");
  });

  it("makes templates of templateClass", () => {
    class Page extends Template {}
    expect(Object.assign(new Environment(), { templateClass: Page }).fromString("")).toBeInstanceOf(Page);
  });

  it("asks an overridden getattr even for a plain object's field", () => {
    class Loud extends Environment {
      override getattr(target, name) {
        return `${String(super.getattr(target, name))}!`;
      }
    }
    expect(new Loud().fromString("{{ a.b }}").render({ a: { b: 1 } })).toBe("1!");
  });
});

it("makes one template of a class of its own", () => {
  class Loud extends Template {
    render = () => super.render().toUpperCase();
  }
  const env = new Environment();
  expect([env.fromString("a", null, Loud).render(), env.fromString("a").render()]).toEqual(["A", "a"]);
});

it("asks makeGlobals for each template's globals", () => {
  class WithPort extends Environment {
    makeGlobals = (globals) => ({ port: "Dover", ...super.makeGlobals(globals) });
  }
  expect(new WithPort().fromString("{{ port }} {{ n }}", { n: 1 }).render()).toBe("Dover 1");
});
