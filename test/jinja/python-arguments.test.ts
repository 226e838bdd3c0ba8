import { describe, expect, it } from "vitest";
import * as jinja from "../../src/jinja/index.js";
import { environmentWith, errorOf, folderWith } from "./setup.js";

const { DictLoader, Environment, Template, Undefined } = jinja;
const render = (loader, name) => new Environment({ loader }).getTemplate(name).render();

describe("arguments in Python's order or spelling are obeyed", () => {
  it.each([
    [[["html"]], [true, false, false, true]],
    [[new Set(["j2"])], [false, false, true, true]],
    [["xml"], [false, true, false, true]],
    [
      [["html"], ["xml"], false, true],
      [true, false, true, false],
    ],
    [[{ enabled_extensions: ["j2"], default_for_string: false }], [false, false, true, false]],
  ])("by selectAutoescape(...%j)", (args, expected) => {
    expect(["a.html", "a.xml", "a.j2", null].map(jinja.selectAutoescape(...args))).toEqual(expected);
  });

  it("by Undefined", () => {
    expect(new Undefined("no tide table").undefinedMessage).toBe("no tide table");
    expect(new jinja.StrictUndefined(null, [], "depth").undefinedMessage).toBe(
      "'list object' has no attribute 'depth'",
    );
    expect(() => new Undefined("no", undefined, null, RangeError).failWithUndefinedError()).toThrow(RangeError);
  });

  it("by makeLoggingUndefined", () => {
    const lines = [];
    const logging = jinja.makeLoggingUndefined({ warn: (line) => lines.push(line) }, jinja.DebugUndefined);
    expect(new Template("{{ a }}", { undefined: logging }).render()).toBe("{{ a }}");
    expect(lines).toEqual(["Template variable warning: 'a' is undefined"]);
  });

  it("by loaders and caches", () => {
    expect(render(new jinja.FileSystemLoader(folderWith({ a: Uint8Array.of(0xe9) }), "latin1"), "a")).toBe("é");
    expect(render(new jinja.PrefixLoader({ app: new DictLoader({ a: "A" }) }, ":"), "app:a")).toBe("A");
    expect(new jinja.MemcachedBytecodeCache({}, "mine/", 60, false)).toMatchObject({
      prefix: "mine/",
      timeout: 60,
      ignoreMemcacheErrors: false,
    });
  });

  it("by an environment and its templates", () => {
    const env = environmentWith({ "a.html": "A", "b.txt": "B" }, { extensions: ["i18n"] });
    env.globals.port = "Dover";
    env.installNullTranslations(true);
    expect(env.newstyleGettext).toBe(true);
    expect(env.listTemplates(["txt"])).toEqual(["b.txt"]);
    expect(env.listTemplates(null, (name) => name < "b")).toEqual(["a.html"]);
    expect(env.compileExpression("tide", false)()).toBeInstanceOf(Undefined);
    expect(errorOf(() => env.compile("{{", "broken")).templateName).toBe("broken");
    expect(String(env.fromString("{{ port }}{{ n }}").makeModule({}, true, { n: 1 }))).toBe("1");
    const folder = folderWith();
    env.compileTemplates(folder, ["txt"], null, null);
    expect(render(new jinja.ModuleLoader(folder), "b.txt")).toBe("B");
    expect(() => render(new jinja.ModuleLoader(folder), "a.html")).toThrow(jinja.TemplateNotFound);
  });

  it("by an extension's parser", () => {
    class Twice extends jinja.Extension {
      tags = ["twice"];
      parse(parser) {
        parser.stream.next();
        const body = parser.parseStatements(["name:endtwice"], true);
        return [...body, ...body];
      }
    }
    expect(new Template("{% twice %}a{% endtwice %}", { extensions: [Twice] }).render()).toBe("aa");
  });
});
