import { keepNames } from "../../class-names.js";
import { TemplateRuntimeError } from "../../errors.js";
import { formatValue } from "../formatting/format-spec.js";
import { formatString } from "../formatting/format-string.js";
import { formatPercent } from "../formatting/percent.js";
import { hostMember } from "../operations/host-members.js";
import { escapeHtml, stripTags, unescapeHtml } from "./html.js";
import { isPlainObject } from "../containers/mapping.js";
import { BoxedString } from "./strings.js";
import { toText } from "../operations/printing.js";
import { typeName } from "../operations/type-name.js";

/** An object that knows its own HTML, and so is never escaped. */
export interface HasHtml {
  __html__(): unknown;
}

export function hasHtml(value: unknown): value is HasHtml {
  return typeof value === "object" && value !== null && typeof (value as Partial<HasHtml>).__html__ === "function";
}

/** Text that is safe in HTML as it stands. What is joined to it or formatted into it is escaped first. */
export class Markup extends BoxedString {
  /** Marks the value's text as safe, without escaping it. */
  constructor(value: unknown = "") {
    super(typeof value === "string" ? value : toText(hasHtml(value) ? value.__html__() : value));
  }

  static escape(value: unknown): Markup {
    return escape(value);
  }

  __html__(): string {
    return this.text;
  }

  /** Python's `markup + other`. */
  concat(...others: unknown[]): Markup {
    return new Markup(this.text + others.map((other) => escapeToText(other)).join(""));
  }

  /** The items with this markup between them. */
  join(items: Iterable<unknown>): Markup {
    return new Markup(Array.from(items, (item) => escapeToText(item)).join(this.text));
  }

  /** Fills `{}` fields. Named fields are read from a last argument that is a plain object. */
  format(...args: unknown[]): Markup {
    const last = args.at(-1);
    const source = { args, keywords: isPlainObject(last) ? last : {}, getattr: readField, getitem: readField };
    return new Markup(formatString(this.text, source, escapeField));
  }

  /** Python's `markup % operands`: one value, a `Tuple` of several, or a dict for `%(name)s`. */
  mod(operands: unknown): Markup {
    return new Markup(formatPercent(this.text, operands, escapeToText));
  }

  /** The text with character references such as `&amp;` replaced. */
  unescape(): string {
    return unescapeHtml(this.text);
  }

  /** The plain text: no tags, comments or character references, and single spaces. */
  striptags(): string {
    return stripTags(this.text);
  }
}

function readField(target: unknown, key: string | number): unknown {
  return typeof target === "object" && target !== null ? hostMember(target, String(key)) : undefined;
}

/** The text of one `{}` field in markup. */
export function escapeField(value: unknown, spec: string): string {
  if (!hasHtml(value)) return escapeHtml(formatValue(value, spec));
  if (spec !== "") throw new TemplateRuntimeError(`Unsupported format specification for ${typeName(value)}.`);
  return escapeToText(value);
}

/** What `{{ value }}` prints under autoescaping. */
export function escapeToText(value: unknown): string {
  if (typeof value === "string") return escapeHtml(value);
  if (typeof value === "number") return toText(value);
  if (value instanceof Markup) return value.text;
  return hasHtml(value) ? toText(value.__html__()) : escapeHtml(toText(value));
}

/** The value as markup: escaped, unless it is markup already. */
export function escape(value: unknown): Markup {
  return value instanceof Markup ? value : new Markup(escapeToText(value));
}

/** A string or markup as it is; anything else as its text. */
export function toTextKeepingMarkup(value: unknown): string | Markup {
  return value instanceof Markup ? value : toText(value);
}

/** `text`, as markup if `model` is markup. */
export function likeText(model: unknown, text: string): string | Markup {
  return model instanceof Markup ? new Markup(text) : text;
}

keepNames({ Markup });
