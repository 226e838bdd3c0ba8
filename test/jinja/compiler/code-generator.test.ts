import { describe, expect, it } from "vitest";
import { CodeGenerator, Environment, nodes, TemplateAssertionError } from "../../../src/jinja/index.js";

describe("constant folding", () => {
  const source = "{{ (6 * 7)|string ~ 'abc'[1:]|upper }}{{ x + 2 ** 10 }}";

  it("puts results into the code", () => {
    const code = new Environment().compile(source);
    expect(code).toContain('"42BC"');
    expect(code).toContain("1024");
  });

  it("can be turned off", () => {
    const env = new Environment({ optimized: false });
    expect(env.compile(source)).not.toMatch(/42BC|1024/);
    expect(env.fromString(source).render({ x: 1 })).toBe("42BC1025");
  });

  it("never runs the host's filters early, even under a built-in name", () => {
    const env = new Environment();
    let calls = 0;
    env.filters.upper = () => ++calls;
    const template = env.fromString("{{ 'a'|upper }}");
    expect([template.render(), template.render()]).toEqual(["1", "2"]);
  });

  it("leaves random choices and large results to the render", () => {
    const env = new Environment();
    expect(env.compile("{{ 'ab'|random }}")).toContain("random");
    expect(env.compile("{{ 'a' * 1000000 }}").length).toBeLessThan(1000);
  });
});

describe("a subclass", () => {
  it("can replace and refuse nodes", () => {
    const env = new Environment();
    env.codeGeneratorClass = class extends CodeGenerator {
      override visitExpression(node, frame) {
        const isYear = node instanceof nodes.Name && node.name === "YEAR";
        return super.visitExpression(isYear ? new nodes.Const(2024) : node, frame);
      }

      override visitStatement(node, frame) {
        if (node instanceof nodes.Include) this.fail("no includes here", node);
        super.visitStatement(node, frame);
      }
    };
    expect(env.fromString("{{ YEAR + 1 }}").render()).toBe("2025");
    expect(() => env.fromString("{% if a %}{% include 'b' %}{% endif %}")).toThrow("no includes here");
  });
});

it.each([
  ["{% break %}", "'break' outside loop"],
  ["{% for a in b %}{% macro m() %}{% continue %}{% endmacro %}{% endfor %}", "'continue' outside loop"],
  ["{% for a in b %}{% block c %}{% break %}{% endblock %}{% endfor %}", "'break' outside loop"],
  ["{{ a|constructor }}", "No filter named 'constructor'."],
])("refuses %s", (source, message) => {
  const compile = () => new Environment({ extensions: ["loopcontrols"] }).fromString(source);
  expect(compile).toThrow(TemplateAssertionError);
  expect(compile).toThrow(message);
});
