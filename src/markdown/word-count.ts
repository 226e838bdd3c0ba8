const UNSEEN = /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1>|$)|<sup class="footnote-ref">.*?<\/sup>/gis;
const MAY_HAVE_UNSEEN = /<(?:!--|script|style|sup )/i;
const BREAKING_TAG = /<\/?(?:p|br|li|t[dh]|d[dt]|div|h\d|figcaption|summary)\b/iy;
const REFERENCE = /&#?\w+;/y;
/**
 * A word of a script that is written without spaces: each Chinese or Japanese character, as word processors count, and
 * for the scripts of South-East Asia a run of about a word's length.
 */
const UNSPACED_WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{1,5}/uy;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/uy;
const SPACE = /\s|&nbsp;|—/y;

const BLANK = 0;
const LETTER = 1;
const PUNCTUATION = 2;
const OTHER = 3;
const ASCII_KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code <= 32) return BLANK;
  if (/[a-z\d]/i.test(character)) return LETTER;
  return character === "<" || character === "&" ? OTHER : PUNCTUATION;
});

/** Counts the words that a reader sees in `page`: runs between spaces that have a letter or a digit. */
export function countWords(page: string): number {
  const html = MAY_HAVE_UNSEEN.test(page) ? page.replace(UNSEEN, "") : page;
  let count = 0;
  let inWord = 0;
  for (let at = 0; at < html.length; at++) {
    const code = html.charCodeAt(at);
    const kind = code < 128 ? ASCII_KINDS[code]! : OTHER;
    // Letters and spaces are nearly all of a text. Arithmetic spares a mispredicted branch at each word.
    if (kind <= LETTER) {
      count += kind & ~inWord;
      inWord = kind;
    } else if (kind === PUNCTUATION) {
      continue;
    } else if (html[at] === "<") {
      if (matches(BREAKING_TAG, html, at)) inWord = 0;
      at = html.indexOf(">", at);
      if (at === -1) break;
    } else if (html[at] === "&") {
      if (matches(SPACE, html, at)) inWord = 0;
      if (matches(REFERENCE, html, at)) at = REFERENCE.lastIndex - 1;
    } else if (matches(UNSPACED_WORD, html, at)) {
      count++;
      inWord = 0;
      at = UNSPACED_WORD.lastIndex - 1;
    } else if (matches(LETTER_OR_DIGIT, html, at)) {
      count += 1 - inWord;
      inWord = 1;
    } else if (matches(SPACE, html, at)) {
      inWord = 0;
    }
  }
  return count;
}

function matches(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
