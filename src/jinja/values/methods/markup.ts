import { formatString } from "../formatting/format-string.js";
import { iterate } from "../operations/iteration.js";
import { escape, escapeField, Markup } from "../text/markup.js";
import { type MethodDeclarations, MethodTable } from "./method-table.js";
import { Tuple } from "../containers/tuple.js";
import { formatMethods } from "./string-format.js";
import { SPLIT_METHODS } from "./string-search.js";
import { INSERT_METHODS, QUERY_METHODS, TRANSFORM_METHODS } from "./string.js";

type Run = (...args: unknown[]) => unknown;

/** Makes markup methods of string methods. `wrap` gets the string method, tied to the text, and the arguments. */
function adapt(
  methods: MethodDeclarations<string>,
  wrap: (run: Run, args: unknown[]) => unknown,
): MethodDeclarations<Markup> {
  const adapted: Record<string, (markup: Markup, ...args: unknown[]) => unknown> = {};
  for (const [declaration, method] of Object.entries(methods)) {
    adapted[declaration] = (markup, ...args) => wrap((method as Run).bind(undefined, markup.text), args);
  }
  return adapted;
}

function markParts(parts: unknown): unknown {
  const marked = (parts as string[]).map((part) => new Markup(part));
  return parts instanceof Tuple ? new Tuple(marked) : marked;
}

export const MARKUP_METHODS = new MethodTable<Markup>({
  ...adapt(QUERY_METHODS, (run, args) => run(...args)),
  ...adapt(TRANSFORM_METHODS, (run, args) => new Markup(run(...args))),
  ...adapt(SPLIT_METHODS, (run, args) => markParts(run(...args))),
  ...adapt(
    INSERT_METHODS,
    (run, [first, inserted = " ", ...rest]) => new Markup(run(first, escape(inserted), ...rest)),
  ),
  ...formatMethods<Markup>((markup, source) => new Markup(formatString(markup.text, source, escapeField))),
  "join(iterable, /)": (markup, items: unknown) => markup.join(iterate(items)),
  "escape(s, /)": (_markup, value: unknown) => escape(value),
  "striptags()": (markup) => markup.striptags(),
  "unescape()": (markup) => markup.unescape(),
  "__html__()": (markup) => markup,
});
