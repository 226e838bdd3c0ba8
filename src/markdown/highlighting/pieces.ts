/** What names are made of, in any alphabet. */
const LETTER = String.raw`[\w$\u00A1-\uD7FF]`;

// Many of highlight.js's patterns take time that grows as the square of a word's length, or of the whole text's.
// These bounds keep it linear. A cut may cost some colours, so it is only for code that is longer than nearly all.
const LONG_RUN = RegExp(String.raw`((?<!${LETTER})${LETTER}{200})${LETTER}+|((?<!\s)\s{200})\s+|\uFDD1`, "g");
const LONGEST_UNCUT = 20_000;
const LONGEST_PIECE = 6000;

/** Stands in for the rest of a long run. Unicode sets this noncharacter aside for a program's own use. */
const HIDDEN = "\uFDD1";

/** Gives `highlight` the code a piece at a time and with no very long word, and puts its answers together. */
export function highlightInPieces(code: string, highlight: (piece: string) => string): string {
  const hidden: string[] = [];
  const text = code.replace(LONG_RUN, (run, word?: string, space?: string) => {
    const shown = word ?? space ?? "";
    hidden.push(run.slice(shown.length));
    return shown + HIDDEN;
  });
  let html = "";
  for (let start = 0; start < text.length;) {
    const piece = text.length <= LONGEST_UNCUT ? text : firstPiece(text.slice(start, start + LONGEST_PIECE));
    html += highlight(piece);
    start += piece.length;
  }
  let next = 0;
  return hidden.length === 0 ? html : html.replaceAll(HIDDEN, () => hidden[next++]!);
}

/** Ends, if it can, where no string or comment is likely to be open: before a paragraph that is not indented. */
function firstPiece(text: string): string {
  if (text.length < LONGEST_PIECE) return text;
  for (const boundary of [/^.*\n\n(?=\S)/s, /^.*\n\n/s, /^.*\n/s, /^.*[,;]/s]) {
    const piece = boundary.exec(text)?.[0];
    if (piece !== undefined && piece.length > LONGEST_PIECE / 4) return piece;
  }
  return text.replace(/[\uD800-\uDBFF]$/, "");
}
