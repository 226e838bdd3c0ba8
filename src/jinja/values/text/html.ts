// Not loaded lazily, as a bundler would then leave it out of a single executable.
import { decodeHTML } from "entities/decode";
import { codeUnitAt, SPACE, strip } from "./strings.js";

const SPECIAL = /["&'<>]/;

const LAST_SPECIAL = ">".charCodeAt(0);

/** White space other than a single space. */
const IRREGULAR_SPACE = new RegExp(`[${SPACE}]{2,}|(?! )[${SPACE}]`, "g");

const REFERENCE = /&#?\w+;?/g;

/** A numeric reference to one of these gives nothing. */
// oxlint-disable-next-line no-control-regex -- These are the control characters that HTML forbids.
const FORBIDDEN = /^[\x01-\x08\x0b\x0e-\x1f\x7f\p{Noncharacter_Code_Point}]/u;

function entityFor(code: number): string | undefined {
  switch (code) {
    case 34:
      return "&#34;";
    case 38:
      return "&amp;";
    case 39:
      return "&#39;";
    case 60:
      return "&lt;";
    case 62:
      return "&gt;";
    default:
      return undefined;
  }
}

/** Replaces the five characters that are special in HTML text and attributes. */
export function escapeHtml(text: string): string {
  if (!SPECIAL.test(text)) return text;
  let escaped = "";
  let copied = 0;
  for (let index = 0, { length } = text; index < length; index++) {
    const code = codeUnitAt(text, index);
    const entity = code > LAST_SPECIAL ? undefined : entityFor(code);
    if (entity === undefined) continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

/** Replaces character references by their characters. */
export function unescapeHtml(html: string): string {
  return html.replace(REFERENCE, (reference) => decodeHTML(reference).replace(FORBIDDEN, ""));
}

/** Removes each stretch from `open` to `close`. One that never closes stays. */
function removeBetween(html: string, open: string, close: string): string {
  let kept = "";
  let position = 0;
  for (;;) {
    const start = html.indexOf(open, position);
    const end = start < 0 ? -1 : html.indexOf(close, start);
    if (end < 0) return kept + html.slice(position);
    kept += html.slice(position, start);
    position = end + close.length;
  }
}

/** The text of some HTML: no comments, tags or references, and single spaces. */
export function stripTags(html: string): string {
  const text = removeBetween(removeBetween(html, "<!--", "-->"), "<", ">");
  return unescapeHtml(strip(text.replace(IRREGULAR_SPACE, " ")));
}
