import { TemplateRuntimeError } from "../../errors.js";
import { characters, strip, textLength, WORD } from "../../values/text/strings.js";

const LETTER = "[\\p{L}\\p{Nl}\\p{No}_]";
const BEFORE_DASH = `[${WORD}!"'&.,?]`;
const DASH = `-{2,}[${WORD}]`;

/** Only ASCII white space separates words: a no-break space keeps them together. */
const SPACES = /([\t-\r ]+)/;

/** Matches the places inside a word where a line may end: after a hyphen between letters, and around a dash. */
const HYPHEN_BREAK = new RegExp(
  [
    `(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`,
    `(?<=${BEFORE_DASH})(?=${DASH})`,
    `(?=[${WORD}])(?<=${BEFORE_DASH}-{2,})`,
  ].join("|"),
  "u",
);

function isBlank(piece: string): boolean {
  return strip(piece) === "";
}

/** Cuts a piece that fits on no line after `room` characters, or at the last hyphen before that. */
function cut(piece: string, room: number, prefersHyphen: boolean): [head: string, tail: string] {
  const fitting = Array.from(characters(piece.slice(0, room * 2)).slice(0, room)).join("");
  const hyphen = prefersHyphen ? fitting.lastIndexOf("-") : -1;
  const end = hyphen > 0 && /[^-]/.test(fitting.slice(0, hyphen)) ? hyphen + 1 : fitting.length;
  return [piece.slice(0, end), piece.slice(end)];
}

/** Fills lines of at most `width` characters as Python's `textwrap` does. White space at a break is dropped. */
export function wrapLine(text: string, width: number, breaksLongWords: boolean, breaksOnHyphens: boolean): string[] {
  if (width <= 0) throw new TemplateRuntimeError(`invalid width ${width} (must be > 0)`);
  const pieces = text
    .split(SPACES)
    .flatMap((word) => (breaksOnHyphens && word.includes("-") ? word.split(HYPHEN_BREAK) : [word]))
    .filter((piece) => piece !== "");
  const lengths = pieces.map(textLength);
  const lines: string[] = [];
  let next = 0;
  while (next < pieces.length) {
    if (lines.length > 0 && isBlank(pieces[next]!)) next++;
    const line: string[] = [];
    let room = width;
    for (; next < pieces.length && lengths[next]! <= room; next++) {
      line.push(pieces[next]!);
      room -= lengths[next]!;
    }
    const fitsNoLine = next < pieces.length && lengths[next]! > width;
    if (fitsNoLine && breaksLongWords) {
      const [head, tail] = cut(pieces[next]!, room, breaksOnHyphens);
      line.push(head);
      pieces[next] = tail;
      lengths[next]! -= textLength(head);
    } else if (fitsNoLine && line.length === 0) {
      line.push(pieces[next++]!);
    }
    if (line.length > 0 && isBlank(line.at(-1)!)) line.pop();
    if (line.length > 0) lines.push(line.join(""));
  }
  return lines;
}
