import { describe, expect, it } from "vitest";
import {
  Environment,
  ImmutableSandboxedEnvironment,
  SandboxedEnvironment,
  SecurityError,
  unsafe,
} from "../../src/jinja/index.js";

class Account {
  name = "Ada";
  _secret = "hidden";
  close = unsafe(() => "closed");
  save = Object.assign(() => "saved", { altersData: true });

  greet() {
    return `Hello, ${this.name}`;
  }
}

function render(source, env = new SandboxedEnvironment({ extensions: ["i18n"] })) {
  return env.fromString(source).render({ account: new Account(), data: { _key: 1 }, list: [1] });
}

describe("SandboxedEnvironment", () => {
  it("shows public members and every key of a dict", () => {
    expect(render("{{ account.greet() }} {{ data._key }} {{ data['_key'] }}")).toBe("Hello, Ada 1 1");
  });

  it.each([
    "account._secret",
    "account['_secret']",
    "account|attr('_secret')",
    "'{0._secret}'.format(account)",
    "[account]|map(attribute='_secret')|join",
  ])("hides %s", (expression) => {
    expect(render(`{{ ${expression} }}`, new Environment())).toBe("hidden");
    expect(render(`{{ ${expression} }}`)).toBe("");
  });

  it.each([
    "{{ account._secret.upper() }}",
    "{{ account.__class__.__mro__ }}",
    "{{ account.close() }}",
    "{{ account.save() }}",
    "{% call account.close() %}{% endcall %}",
    "{% set gettext = account.close %}{{ _('a') }}",
  ])("refuses %s", (source) => {
    expect(() => render(source)).toThrow(SecurityError);
  });

  it("asks a subclass about attributes and calls", () => {
    class Stricter extends SandboxedEnvironment {
      override isSafeAttribute(_target, name) {
        return name !== "name";
      }

      override isSafeCallable() {
        return false;
      }
    }
    expect(render("[{{ account.name }}]", new Stricter())).toBe("[]");
    expect(() => render("{% macro m() %}{% endmacro %}{{ m() }}", new Stricter())).toThrow("is not safely callable");
  });

  it("intercepts the operators that it is told to, between constants too", () => {
    const env = new SandboxedEnvironment();
    env.interceptedBinops = new Set(["+"]);
    env.interceptedUnops = ["-"];
    env.binopTable["+"] = env.binopTable["*"] = (left: number, right: number) => `${left}&${right}`;
    env.unopTable["-"] = (operand: number) => `minus ${operand}`;
    expect(render("{{ 1 + 2 }} {{ 2 * 3 }} {{ -4 }}", env)).toBe("1&2 6 minus 4");
  });
});

describe("ImmutableSandboxedEnvironment", () => {
  it.each(["list.append(2)", "list['clear']()", "data.update(a=1)", "data.pop('_key')"])("refuses %s", (expression) => {
    expect(() => render(`{{ ${expression} }}`, new ImmutableSandboxedEnvironment())).toThrow(SecurityError);
  });

  it("allows reading", () => {
    expect(render("{{ list.index(1) }}{{ data.get('_key') }}", new ImmutableSandboxedEnvironment())).toBe("01");
  });
});

describe("any environment", () => {
  const values = [
    "account",
    "account.greet",
    "data",
    "list",
    "'a'",
    "1",
    "range",
    "m",
    "self",
    "loop",
    "loop.cycle",
    "namespace()",
    "list|map('e')",
  ];

  it.each([
    "constructor",
    "__proto__",
    "prototype",
    "call",
    "apply",
    "bind",
    "toString",
    "valueOf",
    "environment",
    "context",
  ])("has no member %s on any value", (name) => {
    const checks = values.map((value) => `{{ (${value}).${name} is defined or (${value})['${name}'] is defined }}`);
    const source = `{% macro m() %}{% endmacro %}{% for x in [1] %}${checks.join("")}{% endfor %}`;
    expect(render(source, new Environment())).toBe("False".repeat(values.length));
  });
});

it("starts its tables of operators from its class's", () => {
  class Subtracting extends SandboxedEnvironment {
    static defaultBinopTable = { ...super.defaultBinopTable, "+": (a, b) => a - b };
    interceptedBinops = ["+"];
  }
  expect(new Subtracting().fromString("{{ 5 + 3 }}").render()).toBe("2");
});
