import { expect, it } from "vitest";
import { Environment, Extension, nodes, Token } from "../../../src/jinja/index.js";
import { errorOf } from "../setup.js";

class Repeat extends Extension {
  override tags = ["repeat"];

  override parse(parser) {
    parser.stream.next();
    const call = this.callMethod("repeat", [parser.parseExpression()]);
    return new nodes.CallBlock(call, [], [], parser.parseStatements(["name:endrepeat"], { dropNeedle: true }));
  }

  repeat(times, { caller }) {
    return Array.from({ length: times }, () => caller()).join(this.environment.trimBlocks ? "" : ",");
  }
}

/** An extension whose one tag, `{% x EXPRESSION %}...{% endx %}`, becomes what `make` gives. */
function tagMaking(make) {
  return class extends Extension {
    override get tags() {
      return new Set(["x"]);
    }

    override parse(parser) {
      parser.stream.next();
      return make(parser.parseExpression(), parser.parseStatements(["name:endx"], { dropNeedle: true }), parser);
    }
  };
}

const render = (source, ...extensions) =>
  new Environment({ extensions }).fromString(source).render({ a: "A", tag: "<" });

it("adds a tag with a body, and follows an overlay", () => {
  const env = new Environment({ extensions: [Repeat] });
  const source = "{% repeat 1 + 1 %}{{ a }}{% endrepeat %}";
  expect([env, env.overlay({ trimBlocks: true })].map((it) => it.fromString(source).render({ a: "A" }))).toEqual([
    "A,A",
    "AA",
  ]);
});

it("places errors in its nodes at the tag", () => {
  expect(errorOf(() => render("\n {% repeat 2 ** 40 %}{% endrepeat %}", Repeat))).toMatchObject({
    lineno: 2,
    column: 5,
  });
});

it("preprocesses in the order of priority, with classes that have no name", () => {
  const appending = (text, priority) =>
    class extends Extension {
      override priority = priority;

      override preprocess(source) {
        return source + text;
      }
    };
  expect(render("", appending("late", 200), appending("early ", 1))).toBe("early late");
});

it("filters tokens", () => {
  class Loud extends Extension {
    override *filterStream(stream) {
      for (const token of stream)
        yield token.type === "data" ? new Token(token.lineno, "data", token.value.toUpperCase()) : token;
    }
  }
  expect(render("a{{ 'b' }}", Loud)).toBe("Ab");
});

it("opens a scope over a dict", () => {
  const overlay = tagMaking((value, body) => new nodes.OverlayScope(value, body));
  expect(
    render("{% for c in 'C' %}{% x {'a': 1, 'b': 2} %}{{ a }}{{ b }}{{ c }}{% endx %}{% endfor %}{{ a }}", overlay),
  ).toBe("12CA");
});

it("has variables of its own, and reaches the environment and the context", () => {
  const inspect = tagMaking((value, _body, parser) => {
    const own = parser.freeIdentifier();
    const contexts = [new nodes.ContextReference(), new nodes.DerivedContextReference()];
    const lookups = contexts.map((context) => new nodes.Getattr(context, "b"));
    return [
      new nodes.Assign(own, value),
      new nodes.Output([own, new nodes.EnvironmentAttribute("sandboxed"), ...lookups]),
    ];
  });
  expect(render("{% with b = 'B' %}{% x a %}{% endx %}{% endwith %}", inspect)).toBe("AFalseB");
});

it("changes the EvalContext", () => {
  const escaping = tagMaking((value) => [
    new nodes.EvalContextModifier([new nodes.Keyword("autoescape", value)]),
    new nodes.Output([new nodes.MarkSafe(new nodes.Name("tag"))]),
  ]);
  expect(render("{{ tag }}{% x true %}{% endx %}{{ tag }}", escaping)).toBe("<<&lt;");
});

it("has a debug tag that lists the context, filters and tests", () => {
  expect(render("{% debug %}", "jinja2.ext.debug")).toMatch(
    /^\{'context': \{'a': 'A',.*'filters': \['abs',.*'tests': \['!=',/s,
  );
});
