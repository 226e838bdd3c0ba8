import { describe, expect, test } from "vitest";
import { Environment, Markup, SandboxedEnvironment, SecurityError, unsafe } from "../../../../src/jinja/index.js";
import { render } from "../examples.js";

class Shape {
  static unit() {
    return new Square(1);
  }

  get kind() {
    return "shape";
  }
}

class Square extends Shape {
  constructor(readonly side: number) {
    super();
  }

  area() {
    return this.side ** 2;
  }
}

describe("what the host shows", () => {
  test("an instance has its fields, getters and methods, inherited ones too", () => {
    const square = new Square(3);
    expect(render("square.side, square['kind'], square.area()", { square })).toBe("(3, 'shape', 9)");
  });

  test("a method stays tied to its object", () => {
    const counter = {
      step: 2,
      twice() {
        return this.step * 2;
      },
    };
    const source = "{% set f, g = square.area, counter.twice %}{{ f() }} {{ g() }}";
    expect(render(source, { square: new Square(3), counter })).toBe("9 4");
  });

  test("a class can be called, and has its static methods", () => {
    expect(render("Square(4).area(), Square.unit().side", { Square })).toBe("(16, 1)");
  });

  test("data keys may have the names of JavaScript's members", () => {
    const data = JSON.parse('{"constructor": 1, "__proto__": 2, "length": 3, "toString": 4}');
    expect(render("data.constructor, data.__proto__, data.length, data['toString']", { data })).toBe("(1, 2, 3, 4)");
  });
});

describe.each([
  ["an environment", Environment],
  ["a sandbox", SandboxedEnvironment],
])("no way out of %s", (_, EnvironmentClass) => {
  const hostValues = {
    string: "text",
    number: 1.5,
    bigint: 2n ** 70n,
    boolean: true,
    symbol: Symbol("s"),
    array: [1],
    object: {},
    map: new Map(),
    set: new Set(),
    date: new Date(0),
    pattern: /a/,
    error: new TypeError("secret"),
    bytes: Buffer.from("a"),
    floats: new Float64Array(1),
    weak: new WeakMap(),
    markup: new Markup("a"),
    instance: new Square(1),
    subclass: new (class extends Map {})(),
    class: Square,
    function: function plain() {},
    asyncFunction: async () => {},
    generatorFunction: function* () {},
    generator: (function* () {})(),
    iterator: [].values(),
    proxy: new Proxy(() => {}, {}),
  };
  const templateValues = [
    "(1,)",
    "2.0",
    "{}",
    "range",
    "range(1)",
    "dict",
    "dict.fromkeys",
    "lipsum",
    "namespace()",
    "cycler(1)",
    "joiner()",
    '"".upper',
    "{}.items()",
    "[]|select",
    "([[1]]|groupby(0))[0]",
    "instance.area",
    "date.date()",
    "date.tzinfo",
    "date - date",
  ];
  const names = `constructor __proto__ prototype __defineGetter__ __lookupGetter__ call apply bind length name caller
    arguments toString valueOf hasOwnProperty push size forEach stack exec return throw buffer text value typeName
    getAttribute self method dict`.split(/\s+/);

  test.each([...Object.keys(hostValues), ...templateValues])("from %s", (expression) => {
    const template = new EnvironmentClass().fromString(`{% set target = ${expression} %}
      {%- for name in names if target[name] is defined or target|attr(name) is defined
        or [target]|map(attribute=name)|first is defined %}{{ name }} {% endfor %}
      {%- for found in [${names.map((name) => `target.${name}`).join(", ")}] if found is defined %}{{ found }}{% endfor %}`);
    expect(template.render({ ...hostValues, names })).toBe("");
  });

  test("through keyword arguments or dict methods", () => {
    const data = {};
    const received: object[] = [];
    const source = "{{ data.update(__proto__={'x': 1}) }}{{ keep(**{'__proto__': data}) }}";
    new EnvironmentClass().fromString(source).render({ data, keep: (options: object) => received.push(options) });
    for (const object of [data, ...received]) {
      expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
      expect(Object.keys(object)).toEqual(["__proto__"]);
    }
    expect(received).toHaveLength(1);
  });
});

test("a format field cannot reach JavaScript's members", () => {
  expect(() => render("'{0.constructor}'.format([])")).toThrow("has no attribute 'constructor'");
  expect(new SandboxedEnvironment().fromString("[{{ '{0[constructor]}'.format([]) }}]").render()).toBe("[]");
});

test.each(["[1].sort(key=erase)", "data.update(__html__=erase) or data|e", "data.setdefault('then', erase)"])(
  "a sandbox does not let %s call an unsafe function",
  (expression) => {
    let calls = 0;
    const template = new SandboxedEnvironment().fromString(`{{ ${expression} }}`);
    expect(() => template.render({ data: {}, erase: unsafe(() => calls++) })).toThrow(SecurityError);
    expect(calls).toBe(0);
  },
);
