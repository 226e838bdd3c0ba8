/** A `{{ … }}` or `{% … %}`. One that was never closed ends with its line, or where the next begins. */
export interface Tag {
  readonly start: number;
  readonly end: number;
  readonly isClosed: boolean;
}

const OPENING = /\{#.*?(?:#\}|$)|\{%[-+]?\s*raw\s*[-+]?%\}.*?(?:\{%[-+]?\s*endraw\s*[-+]?%\}|$)|(\{[{%])/gs;
/** A quote that its line does not close is taken to be half typed. */
const PIECE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|%\}|\{[{%]|[{}]/g;
const QUOTE_OR_BRACKET = /(["'])(?:(?!\1)[^\\]|\\.)*(\1)?|[()[\]{}]/gs;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Finds the tags of a template. Unlike the engine's lexer, it goes on past any fault. */
export function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  const opening = new RegExp(OPENING);
  for (let match = opening.exec(text); match !== null; match = opening.exec(text)) {
    if (match[1] === undefined) continue;
    const tag = tagAt(text, match.index);
    tags.push(tag);
    opening.lastIndex = tag.end;
  }
  return tags;
}

function tagAt(text: string, start: number): Tag {
  const piece = new RegExp(PIECE);
  piece.lastIndex = start + 2;
  let depth = 0;
  let match = piece.exec(text);
  for (; match !== null && !/^\{[{%]/.test(match[0]); match = piece.exec(text)) {
    const isEnd = match[0] === "%}" || (depth <= 0 && text.startsWith("}}", match.index));
    if (isEnd) return { start, end: match.index + 2, isClosed: true };
    depth += Number(match[0] === "{") - Number(match[0] === "}");
  }
  const lineEnd = text.indexOf("\n", start);
  return { start, end: Math.min(lineEnd < 0 ? text.length : lineEnd, match?.index ?? Infinity), isClosed: false };
}

/** What the start of a tag has left open: the text of a string, if it is in one, and all that would close the tag. */
export function leftOpenIn(start: string): { readonly string: string | undefined; readonly closing: string } {
  const closing = [start.startsWith("{%") ? " %}" : " }}"];
  let string: string | undefined;
  for (const [piece, quote, isClosed] of start.slice(2).matchAll(QUOTE_OR_BRACKET)) {
    if (quote !== undefined && isClosed === undefined) string = piece.slice(1);
    const awaited = string === undefined ? CLOSING[piece] : quote;
    if (awaited !== undefined) closing.push(awaited);
    else if (piece === closing.at(-1)) closing.pop();
  }
  return { string, closing: closing.toReversed().join("") };
}
