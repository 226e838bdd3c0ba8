import { lineEnd, type Source } from "../source.js";

/** What comes before a line's value: indentation and dashes, a key, an anchor or tag. */
const LINE_HEAD = /( *(?:- +)*)((?:"[^"\n]*"|'[^'\n]*'|[^\s"'[{#][^\n#]*?) *:(?:[ \t]+|$))?(?:[&!]\S*(?: +|$))*/my;
/** The pieces of a flow value: quoted text, a comment, a bracket, or plain text, in which a quote means nothing. */
const FLOW_TOKEN = /["'[\]{}]|#.*|[^\s"'[\]{},:#](?:[^\n[\]{},:#]|:(?!\s)|(?<!\s)#)*/g;

/**
 * Indents the later lines of each value in brackets or quotes. YAML 1.2 demands that, but older parsers did not,
 * so a list closed in column 0 is common. Leading spaces mean nothing inside such a value, and no line moves.
 */
export function indentContinuations(source: Source): string {
  const { text } = source;
  let result = "";
  for (let start = 0; start < text.length;) {
    LINE_HEAD.lastIndex = start;
    const [head = "", lead = "", key] = LINE_HEAD.exec(text) ?? [];
    const valueStart = start + head.length;
    const first = text[valueStart] ?? "\n";
    const isFlow = "[{\"'".includes(first);
    let end = lineEnd(text, isFlow ? endOfFlow(source, valueStart) : valueStart);
    if (!isFlow && !"\n#".includes(first)) {
      end = endOfIndented(text, end, key === undefined ? lead.trimEnd().length - 1 : lead.length);
    }
    const lines = text.slice(start, end);
    result += `${isFlow ? lines.replaceAll("\n", `\n${" ".repeat(lead.length + 1)}`) : lines}\n`;
    start = end + 1;
  }
  return result;
}

/** Passes over the rest of a plain or block scalar, whose lines may hold brackets and quotes of their own. */
function endOfIndented(text: string, firstLineEnd: number, parentColumn: number): number {
  let end = firstLineEnd;
  while (parentColumn >= 0 && end < text.length) {
    const next = lineEnd(text, end + 1);
    const column = text.slice(end + 1, next).search(/\S/);
    if (column >= 0 && column <= parentColumn) break;
    end = next;
  }
  return end;
}

/** The offset of the bracket or quote that closes the one at `start`. */
function endOfFlow(source: Source, start: number): number {
  const { text } = source;
  let depth = 0;
  FLOW_TOKEN.lastIndex = start;
  for (let match = FLOW_TOKEN.exec(text); match; match = FLOW_TOKEN.exec(text)) {
    const [token] = match;
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    else if (token === '"' || token === "'") FLOW_TOKEN.lastIndex = endOfQuoted(source, match.index) + 1;
    if (depth === 0) return FLOW_TOKEN.lastIndex - 1;
  }
  throw neverClosed(source, start);
}

function endOfQuoted(source: Source, start: number): number {
  const { text } = source;
  const quote = text[start];
  for (let index = start + 1; index < text.length; index++) {
    const isEscape = quote === '"' ? text[index] === "\\" : text.startsWith("''", index);
    if (isEscape) index++;
    else if (text[index] === quote) {
      // Text straight after a quote on a later line shows that it opens another value instead of closing this one.
      if (index < lineEnd(text, start) || /^[\s,:\]}]?$/.test(text.charAt(index + 1))) return index;
      break;
    }
  }
  throw neverClosed(source, start);
}

function neverClosed(source: Source, offset: number): Error {
  return source.error(offset, `invalid YAML: this ${source.text.charAt(offset)} is never closed`);
}
