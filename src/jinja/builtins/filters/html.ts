import { FilterArgumentError, TemplateRuntimeError } from "../../errors.js";
import { integerArgument, isOmitted, stringArgument } from "../../values/calls/arguments.js";
import { defineFunctions, passEvalContext } from "../../values/calls/calling.js";
import { latin1Text } from "../../values/text/encodings.js";
import { escapeHtml, stripTags } from "../../values/text/html.js";
import { isIterable, toArray, unpack } from "../../values/operations/iteration.js";
import { dictEntries, isDict } from "../../values/containers/mapping.js";
import { escape, escapeToText, Markup } from "../../values/text/markup.js";
import { compareText, quote, splitWords, stringOf } from "../../values/text/strings.js";
import { toText } from "../../values/operations/printing.js";
import { isTruthy } from "../../values/operations/truth.js";
import { isUndefined } from "../../values/undefined.js";
import { entriesOf } from "../dict-argument.js";
import type { HostEvalContext } from "../host.js";
import type { JsonOptions, Policies } from "../policies.js";
import { writeJson } from "../text/json.js";
import { linkify } from "../text/linkify.js";

function markedIfEscaping(evalCtx: HostEvalContext, html: string): string | Markup {
  return evalCtx.autoescape ? new Markup(html) : html;
}

function attributeName(key: unknown): string {
  const name = stringArgument(key, "an attribute's name");
  if (/[\t-\r />=]/.test(name)) throw new TemplateRuntimeError(`Invalid character in attribute name: ${quote(name)}`);
  return escapeToText(key);
}

function xmlattr(evalCtx: HostEvalContext, dict: unknown, autospace: unknown = true): string | Markup {
  const html = entriesOf(dict, "xmlattr")
    .filter(([, value]) => value !== null && !isUndefined(value))
    .map(([key, value]) => `${attributeName(key)}="${escapeToText(value)}"`)
    .join(" ");
  return markedIfEscaping(evalCtx, isTruthy(autospace) && html !== "" ? ` ${html}` : html);
}

function encodeByte(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

/** Percent-encodes the value's UTF-8 bytes, apart from letters, digits and `_.-~`. */
function percentEncode(value: unknown): string {
  if (value instanceof Uint8Array) return latin1Text(value).replace(/[^\w.~-]/g, encodeByte);
  const text = toText(value);
  if (/\p{Surrogate}/u.test(text)) throw new TemplateRuntimeError(`${quote(text)} cannot be encoded as UTF-8`);
  return encodeURIComponent(text).replace(/[!'()*]/g, encodeByte);
}

function urlencode(value: unknown): string {
  if (stringOf(value) !== undefined || !isIterable(value)) return percentEncode(value).replaceAll("%2F", "/");
  const pairs = isDict(value) ? dictEntries(value) : toArray(value).map((pair) => unpack(pair, 2));
  const query = pairs.map((pair) => pair.map(percentEncode).join("=")).join("&");
  return query.replaceAll("%20", "+");
}

function schemeArgument(value: unknown): string {
  const scheme = stringArgument(value, "a scheme");
  if (/^[\p{L}\p{N}_.+-]{2,}:\/{0,2}$/u.test(scheme)) return scheme;
  throw new FilterArgumentError(`${quote(scheme)} is not a valid URI scheme prefix.`);
}

function urlize(
  evalCtx: HostEvalContext,
  value: unknown,
  limit: unknown,
  nofollow: unknown,
  givenTarget: unknown,
  rel: unknown,
  schemes: unknown,
): string | Markup {
  const { policies } = evalCtx.environment;
  const relations = [rel, isTruthy(nofollow) && "nofollow", policies["urlize.rel"]]
    .filter(isTruthy)
    .flatMap((words) => splitWords(stringArgument(words, "rel")));
  const target = givenTarget ?? policies["urlize.target"];
  let attributes =
    relations.length > 0 ? ` rel="${escapeHtml([...new Set(relations)].sort(compareText).join(" "))}"` : "";
  if (isTruthy(target)) attributes += ` target="${escapeToText(target)}"`;
  const html = linkify(escapeToText(value), {
    attributes,
    longestLabel: isOmitted(limit) ? Infinity : integerArgument(limit),
    schemes: toArray(schemes ?? policies["urlize.extra_schemes"] ?? []).map(schemeArgument),
  });
  return markedIfEscaping(evalCtx, html);
}

function tojson(evalCtx: HostEvalContext, value: unknown, indent: unknown): Markup {
  const policies = evalCtx.environment.policies as Policies;
  const options: JsonOptions = { ...policies["json.dumps_kwargs"] };
  if (!isOmitted(indent)) options.indent = stringOf(indent) ?? integerArgument(indent);
  const json = (policies["json.dumps_function"] ?? writeJson)(value, options);
  return new Markup(json.replace(/[<>&']/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`));
}

/** Filters that write for HTML, URLs and scripts. */
export const HTML_FILTERS = defineFunctions({
  "escape(s, /)": (value: unknown) => escape(value),
  "e(s, /)": (value: unknown) => escape(value),
  "forceescape(value)": (value: unknown) => escape(new Markup(value).text),
  "safe(value)": (value: unknown) => new Markup(value),
  "striptags(value)": (value: unknown) => stripTags(new Markup(value).text),
  "xmlattr(d, autospace?)": passEvalContext(xmlattr),
  "urlencode(value)": urlencode,
  "urlize(value, trim_url_limit?, nofollow?, target?, rel?, extra_schemes?)": passEvalContext(urlize),
  "tojson(value, indent?)": passEvalContext(tojson),
});
