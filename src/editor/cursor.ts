import type { Environment } from "../jinja/index.js";
import { isSound, mend } from "./mending.js";
import { type Tag, leftOpenIn, tagsIn } from "./tags.js";

/** Stands for the word at the cursor, so that its place can be found in the syntax tree. */
export const MARK = "__cursor__";

const LETTERS = /[\p{L}\p{N}_]/u;
const LETTERS_OF_PATH = /[^"'\n%}]/;
const LOADING_TAG = /^\{%[-+]?\s*(?:extends|include|import|from)\b/;
const FROM_IMPORT = /^\{%[-+]?\s*from\s(.+?)\simport\s+(?:.*,\s*)?$/s;

/** A word inside a tag, whole or yet to be typed. */
export class Cursor {
  readonly start: number;
  readonly end: number;
  /** The tag, up to the word. */
  readonly before: string;
  readonly isInString: boolean;
  readonly isTemplateName: boolean;

  private constructor(
    private readonly text: string,
    private readonly tag: Tag,
    offset: number,
  ) {
    const { string, closing } = leftOpenIn(text.slice(tag.start, offset));
    this.isInString = string !== undefined;
    this.isTemplateName = /^["']\]? /.test(closing) && LOADING_TAG.test(text.slice(tag.start, offset));
    const isClosedPath = this.isTemplateName && /^[^\n%}]*["']/.test(text.slice(offset, tag.end));
    let [start, end] = [offset, offset];
    while (start > tag.start && (this.isTemplateName ? LETTERS_OF_PATH : LETTERS).test(text.charAt(start - 1))) start--;
    while (end < tag.end && (isClosedPath ? LETTERS_OF_PATH : LETTERS).test(text.charAt(end))) end++;
    [this.start, this.end, this.before] = [start, end, text.slice(tag.start, start)];
  }

  /** Undefined outside the tags. */
  static at(text: string, offset: number): Cursor | undefined {
    const tag = tagsIn(text).find(
      ({ start, end, isClosed }) => offset >= start + 2 && offset <= end - (isClosed ? 2 : 0),
    );
    return tag && new Cursor(text, tag, offset);
  }

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** The template, mended, with `MARK` in place of the word. */
  markedText(environment: Environment): string {
    const { text, tag, before } = this;
    const rest = text.slice(this.end, tag.end);
    const lines = (part: string): string => part.replace(/[^\n]/g, "");
    const module = FROM_IMPORT.exec(before)?.[1];
    const { closing } = leftOpenIn(before);
    // The tag as it stands may be unfinished, so it is also tried cut short at the cursor.
    const forms = [...(tag.isClosed ? [rest] : []), closing + lines(rest), `()${closing}${lines(rest)}`];
    const marked =
      module === undefined
        ? (forms.map((form) => before + MARK + form).find((form) => isSound(form, environment)) ?? lines(before + rest))
        : `{% import ${module} as imported %}{{ imported.${MARK} }}${lines(before + rest)}`;
    return mend(text.slice(0, tag.start) + marked + text.slice(tag.end), environment);
  }
}
