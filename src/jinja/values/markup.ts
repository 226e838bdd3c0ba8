import { escapeHtml, stripTags, unescapeHtml } from "./html.js";
import { BoxedString } from "./strings.js";
import { toText } from "./text.js";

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

  unescape(): string {
    return unescapeHtml(this.text);
  }

  striptags(): string {
    return stripTags(this.text);
  }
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
