import { TemplateRuntimeError } from "../../errors.js";
import { isOmitted } from "../../values/calls/arguments.js";
import { defineFunctions, type HostFunction, passEnvironment, passEvalContext } from "../../values/calls/calling.js";
import { toArray } from "../../values/operations/iteration.js";
import { checkSize } from "../../values/limits.js";
import { escapeToText, hasHtml, Markup } from "../../values/text/markup.js";
import { joinTexts } from "../../values/methods/string.js";
import { add } from "../../values/operations/operators.js";
import { greaterThan, lessThan } from "../../values/operations/ordering.js";
import { stringOf } from "../../values/text/strings.js";
import { toText } from "../../values/operations/printing.js";
import { isList } from "../../values/containers/tuple.js";
import type { HostEnvironment, HostEvalContext } from "../host.js";
import { attributeReader, minding } from "../item-keys.js";
import { collecting } from "../lazy-items.js";

function valuesOf(environment: HostEnvironment, items: unknown, attribute: unknown): readonly unknown[] {
  return isOmitted(attribute) ? toArray(items) : toArray(items).map(attributeReader(environment, attribute));
}

function join(evalCtx: HostEvalContext, items: unknown, separator: unknown = "", attribute?: unknown): unknown {
  const parts = valuesOf(evalCtx.environment, items, attribute);
  const isMarkup = evalCtx.autoescape && (hasHtml(separator) || parts.some(hasHtml));
  const show = isMarkup ? escapeToText : toText;
  const text = joinTexts(parts.map(show), show(separator));
  return isMarkup ? new Markup(text) : text;
}

function sum(environment: HostEnvironment, items: unknown, attribute: unknown, start: unknown = 0): unknown {
  if (stringOf(start) !== undefined) throw new TemplateRuntimeError("sum() can't sum strings; use the join filter");
  const values = valuesOf(environment, items, attribute);
  // Adding lists one by one would copy the total each time.
  if (isList(start) && values.every(isList)) {
    checkSize(values.reduce((length, list) => length + list.length, start.length));
    return start.concat(values.flat());
  }
  return values.reduce((total, value) => add(total, value), start);
}

/** A filter that gives the first item which no other beats. */
function extreme(beats: (left: unknown, right: unknown) => boolean): HostFunction {
  return (environment: HostEnvironment, input: unknown, caseSensitive: unknown, attribute: unknown) => {
    const items = toArray(input);
    if (items.length === 0) return new environment.undefined({ hint: "No aggregated item, sequence was empty." });
    const keys = items.map(minding(caseSensitive, attributeReader(environment, attribute)));
    let best = 0;
    for (let index = 1; index < keys.length; index++) if (beats(keys[index], keys[best])) best = index;
    return items[best];
  };
}

/** Filters that make one value of many. */
export const AGGREGATE_FILTERS = defineFunctions({
  "join(value, d?, attribute?)": collecting(passEvalContext(join)),
  "sum(iterable, attribute?, start?)": collecting(passEnvironment(sum)),
  "min(value, case_sensitive?, attribute?)": collecting(passEnvironment(extreme(lessThan))),
  "max(value, case_sensitive?, attribute?)": collecting(passEnvironment(extreme(greaterThan))),
});
