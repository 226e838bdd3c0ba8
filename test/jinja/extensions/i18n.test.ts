import { describe, expect, it } from "vitest";
import { Environment } from "../../../src/jinja/index.js";

class French {
  messages = { Hello: "Bonjour", "<b>%(who)s</b>": "<i>%(who)s</i>", "month|May": "mai" };

  gettext(message) {
    return this.messages[message] ?? message;
  }

  ngettext(_singular, _plural, count) {
    return count < 2 ? "%(num)s pomme" : "%(num)s pommes";
  }

  pgettext(context, message) {
    return this.gettext(`${context}|${message}`);
  }

  npgettext(context, ...rest) {
    return `${context}: ${this.ngettext(...rest)}`;
  }
}

const environment = (options = {}) => new Environment({ extensions: ["i18n"], autoescape: true, ...options });

describe.each([true, false])("with newstyle %s", (newstyle) => {
  it.each([
    ["{% trans %}Hello{% endtrans %} {{ _('Hello') }}", "Bonjour Bonjour"],
    ["{% trans who='&' %}<b>{{ who }}</b>{% endtrans %}", "<i>&amp;</i>"],
    ["{% trans 'month' %}May{% endtrans %}", "mai"],
    ["{% trans num=0 %}{{ num }} apple{% pluralize %}{{ num }} apples{% endtrans %}", "0 pomme"],
    ["{% trans 'shop' num=2 %}{{ num }} apple{% pluralize %}{{ num }} apples{% endtrans %}", "shop: 2 pommes"],
  ])("translates %s", (source, text) => {
    const env = environment();
    env.installGettextTranslations(new French(), { newstyle });
    expect(env.fromString(source).render()).toBe(text);
  });

  it("awaits the host's functions in an async render", async () => {
    const env = environment({ enableAsync: true });
    env.installGettextCallables(
      async (message) => `${message}!`,
      async () => "",
      { newstyle },
    );
    expect(await env.fromString("{% trans a=1 %}{{ a }}{% endtrans %}").renderAsync()).toBe("1!");
  });
});

it("takes gettext from the render's variables first", () => {
  const env = environment();
  env.installNullTranslations();
  expect(
    env.fromString("{{ _('a') }}{% trans %}b{% endtrans %}").render({ gettext: (text) => text.toUpperCase() }),
  ).toBe("AB");
});

it("trims by policy", () => {
  const env = environment();
  env.installNullTranslations();
  env.policies["ext.i18n.trimmed"] = true;
  expect(env.fromString("{% trans %} a\n b {% endtrans %}{% trans notrimmed %} c{% endtrans %}").render()).toBe(
    "a b c",
  );
});

it("uninstalls", () => {
  const env = environment();
  env.installNullTranslations();
  env.uninstallGettextTranslations();
  expect(() => env.fromString("{{ _('a') }}").render()).toThrow("'gettext' is undefined");
});

it("extracts messages", () => {
  const source = "{{ _('a') }}\n{% trans n=1 %}b{% pluralize %}c{% endtrans %}\n{{ pgettext('d', e) }}{{ other('f') }}";
  expect([...environment().extractTranslations(source)]).toEqual([
    [1, "_", "a"],
    [2, "ngettext", ["b", "c", null]],
    [3, "pgettext", ["d", null]],
  ]);
});
