import { FilterArgumentError, TemplateRuntimeError } from "../../errors.js";
import { integerArgument, stringArgument } from "../../values/calls/arguments.js";
import { defineFunctions, type HostFunction, passEnvironment, passEvalContext } from "../../values/calls/calling.js";
import { center } from "../../values/formatting/padding.js";
import { lengthOf } from "../../values/operations/iteration.js";
import { capitalize } from "../../values/text/letter-case.js";
import { checkSize, repeatText } from "../../values/limits.js";
import { escapeToText, hasHtml, likeText, Markup, toTextKeepingMarkup } from "../../values/text/markup.js";
import { limitArgument, replaceText } from "../../values/methods/string-search.js";
import { joinTexts, stripArgument } from "../../values/methods/string.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import { add, modulo, subtract } from "../../values/operations/operators.js";
import { lessOrEqual, lessThan } from "../../values/operations/ordering.js";
import { sliceOf } from "../../values/operations/slicing.js";
import { SPACE, splitLines, stringOf, strip, WORD } from "../../values/text/strings.js";
import type { Keywords } from "../../values/template-object.js";
import { toText } from "../../values/operations/printing.js";
import { isTruthy } from "../../values/operations/truth.js";
import { Tuple } from "../../values/containers/tuple.js";
import { checkDefined } from "../../values/undefined.js";
import type { HostEnvironment, HostEvalContext } from "../host.js";
import { wrapLine } from "../text/word-wrap.js";

const TITLE_WORD = new RegExp(`([^-${SPACE}({[<])([^-${SPACE}({[<]*)`, "gu");
const COUNTED_WORD = new RegExp(`[${WORD}]+`, "gu");

/** A filter that changes the value's text. Markup stays markup. */
function changing(change: (text: string, argument: unknown) => string): HostFunction {
  return (value: unknown, argument: unknown) => likeText(value, change(toText(value), argument));
}

/** The input of a filter that does not convert other values to text. */
function textInput(value: unknown, filter: string): string {
  checkDefined(value);
  return stringArgument(value, `the input of the ${filter} filter`);
}

function title(value: unknown): string {
  return toText(value).replace(TITLE_WORD, (_, head: string, tail: string) => head.toUpperCase() + tail.toLowerCase());
}

function format(template: unknown, args: unknown[], keywords: Keywords): unknown {
  if (args.length > 0 && keywords.size > 0) {
    throw new FilterArgumentError("can't handle positional and keyword arguments at the same time");
  }
  return modulo(toTextKeepingMarkup(template), keywords.size > 0 ? keywords : new Tuple(args));
}

function replace(evalCtx: HostEvalContext, value: unknown, old: unknown, added: unknown, count: unknown): unknown {
  const isMarkup = evalCtx.autoescape && (value instanceof Markup || hasHtml(old) || hasHtml(added));
  const show = isMarkup ? escapeToText : toText;
  const text = replaceText(show(value), toText(old), show(added), limitArgument(count ?? -1));
  return isMarkup ? new Markup(text) : text;
}

function indent(value: unknown, width: unknown = 4, first?: unknown, blank?: unknown): unknown {
  const margin = stringOf(width) ?? repeatText(" ", integerArgument(width));
  const lines = splitLines(`${textInput(value, "indent")}\n`);
  checkSize(lines.length * margin.length);
  const [indentsFirst, indentsBlank] = [isTruthy(first), isTruthy(blank)];
  const isIndented = (line: string, index: number): boolean =>
    index === 0 ? indentsFirst : indentsBlank || line !== "";
  return likeText(value, lines.map((line, index) => (isIndented(line, index) ? margin + line : line)).join("\n"));
}

function truncate(
  environment: HostEnvironment,
  value: unknown,
  length: unknown = 255,
  cutsWords?: unknown,
  end: unknown = "...",
  givenLeeway?: unknown,
): unknown {
  const leeway = givenLeeway ?? environment.policies["truncate.leeway"];
  if (lessThan(length, lengthOf(end))) {
    throw new TemplateRuntimeError(`expected length >= ${lengthOf(end)}, got ${toText(length)}`);
  }
  if (lessThan(leeway, 0)) throw new TemplateRuntimeError(`expected leeway >= 0, got ${toText(leeway)}`);
  if (lessOrEqual(lengthOf(value), add(length, leeway))) return value;
  const kept = sliceOf(value, null, subtract(length, lengthOf(end)), null);
  if (isTruthy(cutsWords)) return add(kept, end);
  const text = textInput(kept, "truncate");
  const space = text.lastIndexOf(" ");
  return add(space < 0 ? kept : likeText(kept, text.slice(0, space)), end);
}

function wordwrap(
  environment: HostEnvironment,
  value: unknown,
  width: unknown = 79,
  breakLongWords: unknown = true,
  lineEnd?: unknown,
  breakOnHyphens: unknown = true,
): unknown {
  const separator = stringArgument(lineEnd ?? environment.newlineSequence, "wrapstring");
  const columns = isNumeric(width) ? Math.floor(Number(width)) : integerArgument(width);
  const lines = splitLines(textInput(value, "wordwrap")).flatMap((line) => {
    const wrapped = wrapLine(line, columns, isTruthy(breakLongWords), isTruthy(breakOnHyphens));
    return wrapped.length > 0 ? wrapped : [""];
  });
  return likeText(lineEnd, joinTexts(lineEnd instanceof Markup ? lines.map(escapeToText) : lines, separator));
}

export const TEXT_FILTERS = defineFunctions({
  "capitalize(s)": changing(capitalize),
  "lower(s)": changing((text) => text.toLowerCase()),
  "upper(s)": changing((text) => text.toUpperCase()),
  "center(value, width?)": changing((text, width = 80) => center(text, integerArgument(width))),
  "trim(value, chars?)": changing((text, chars) => strip(text, stripArgument(chars))),
  "title(s)": title,
  "format(value, *args, **kwargs)": format,
  "replace(s, old, new, count?)": passEvalContext(replace),
  "indent(s, width?, first?, blank?)": indent,
  "truncate(s, length?, killwords?, end?, leeway?)": passEnvironment(truncate),
  "wordcount(s)": (value: unknown) => toText(value).match(COUNTED_WORD)?.length ?? 0,
  "wordwrap(s, width?, break_long_words?, wrapstring?, break_on_hyphens?)": passEnvironment(wordwrap),
});
