/* The translation functions that templates see. */
import type { Context } from "../runtime/context.js";
import { markSafeIf } from "../runtime/macro.js";
import { defineFunctions, type HostFunction, passContext, withParameters } from "../values/calls/calling.js";
import { equals } from "../values/operations/equality.js";
import { modulo } from "../values/operations/operators.js";
import type { Keywords } from "../values/template-object.js";

/** The functions that look messages up. The two that take a message context are optional. */
export interface Translations {
  gettext(message: string): unknown;
  ngettext(singular: string, plural: string, count: number): unknown;
  pgettext?(context: string, message: string): unknown;
  npgettext?(context: string, singular: string, plural: string, count: number): unknown;
}

export const GETTEXT_FUNCTIONS = ["gettext", "ngettext", "pgettext", "npgettext"] as const;

export type GettextFunction = (typeof GETTEXT_FUNCTIONS)[number];

const choose = (singular: unknown, plural: unknown, count: unknown): unknown => (equals(count, 1) ? singular : plural);

export const NULL_TRANSLATIONS = defineFunctions({
  "gettext(message)": (message: unknown) => message,
  "ngettext(msgid1, msgid2, n)": choose,
  "pgettext(context, message)": (_context: unknown, message: unknown) => message,
  "npgettext(context, msgid1, msgid2, n)": (_context: unknown, ...forms: Parameters<typeof choose>) => choose(...forms),
}) as Record<GettextFunction, HostFunction>;

const _ = (context: Context, args: unknown[], keywords: Keywords): unknown =>
  context.call(context.resolve("gettext"), args, keywords);

/** `_`, which calls whatever `gettext` is in the context. */
export const GETTEXT_ALIAS = passContext(withParameters(["*args", "**kwargs"], _));

const PARAMETERS: Readonly<Record<GettextFunction, readonly string[]>> = {
  gettext: ["message"],
  ngettext: ["singular", "plural", "num"],
  pgettext: ["context", "message"],
  npgettext: ["context", "singular", "plural", "num"],
};

/** A new-style function fills in the message's placeholders from its keywords, and follows autoescaping. */
export function newstyle(name: GettextFunction, translate: HostFunction): HostFunction {
  const parameters = PARAMETERS[name];
  const translateAndFill = (context: Context, ...given: unknown[]): unknown => {
    const args = given.slice(0, -1);
    const fill = (message: unknown): unknown => {
      const text = markSafeIf(context.evalCtx.autoescape, message);
      if (typeof message === "string" && !message.includes("%")) return text;
      const variables = new Map(given.at(-1) as Keywords);
      parameters.forEach((parameter, index) => {
        const isVariable = parameter === "num" || parameter === "context";
        if (isVariable && !variables.has(parameter)) variables.set(parameter, args[index]);
      });
      return modulo(text, variables);
    };
    const message = context.call(translate, args);
    return message instanceof Promise ? message.then(fill) : fill(message);
  };
  return defineFunctions({ [`${name}(${parameters.join(", ")}, /, **variables)`]: passContext(translateAndFill) })[
    name
  ]!;
}
