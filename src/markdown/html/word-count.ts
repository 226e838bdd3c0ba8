import { endianness } from "node:os";

/** What a reader does not see, from its opening `<`. */
const UNSEEN = /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1>|$)|<sup class="footnote-ref">.*?(?:<\/sup>|$)/isy;
const BREAKING_TAG = /<\/?(?:p|br|li|t[dh]|d[dt]|div|h\d|figcaption|summary)\b/iy;
const REFERENCE = /&#?\w+;/y;
/** Each Chinese or Japanese character is a word, as word processors count. */
const IDEOGRAPH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/uy;
const MAY_HAVE_IDEOGRAPHS = /[\u2E80-\uFFFF]/;
/** The scripts of South-East Asia have no spaces either. A run of about a word's length stands for one. */
const UNSPACED_WORD = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{1,5}/uy;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/uy;
const SPACE = /\s|&nbsp;|—/y;

const WORDS_PER_MINUTE = 200;
const IDEOGRAPHS_PER_MINUTE = 500;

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
const [LESS_THAN, GREATER_THAN, AMPERSAND, EXCLAMATION, LOWER_S, CASE_BIT] = [0x3c, 0x3e, 0x26, 0x21, 0x73, 0x20];

/** Room for the code units of an ordinary page. Reading them from an array is several times faster than from a string. */
const SCRATCH = new Uint16Array(1 << 15);
const SCRATCH_BYTES = Buffer.from(SCRATCH.buffer);
const IS_BIG_ENDIAN = endianness() === "BE";

/** Counts the words that a reader sees in `html`: runs between spaces that have a letter or a digit. */
export function countWords(html: string): number {
  const { words, ideographs } = tally(html);
  return words + ideographs;
}

/** How many of those words are Chinese or Japanese characters. */
export function countIdeographs(html: string): number {
  return MAY_HAVE_IDEOGRAPHS.test(html) ? tally(html).ideographs : 0;
}

/** In whole minutes, from those two counts. */
export function readingTime(words: number, ideographs: number): number {
  return Math.max(1, Math.ceil((words - ideographs) / WORDS_PER_MINUTE + ideographs / IDEOGRAPHS_PER_MINUTE));
}

function tally(html: string): { words: number; ideographs: number } {
  const units = codeUnitsOf(html);
  const { length } = html;
  const kinds = ASCII_KINDS;
  let count = 0;
  let ideographs = 0;
  let inWord = 0;
  for (let at = 0; at < length; at++) {
    const code = units[at]!;
    const kind = code < 128 ? kinds[code]! : OTHER;
    // Letters and spaces are nearly all of a text. Arithmetic spares a mispredicted branch at each word.
    if (kind <= LETTER) {
      count += kind & ~inWord;
      inWord = kind;
    } else if (kind === PUNCTUATION) {
      continue;
    } else if (code === LESS_THAN) {
      const next = units[at + 1]! | CASE_BIT;
      if ((next === EXCLAMATION || next === LOWER_S) && matches(UNSEEN, html, at)) {
        at = UNSEEN.lastIndex - 1;
        continue;
      }
      const start = at;
      while (at < length && units[at] !== GREATER_THAN) at++;
      // A blank after the tag ends the word whatever the tag is.
      if (inWord && units[at + 1]! > 32 && matches(BREAKING_TAG, html, start)) inWord = 0;
    } else if (code === AMPERSAND) {
      if (matches(SPACE, html, at)) inWord = 0;
      if (matches(REFERENCE, html, at)) at = REFERENCE.lastIndex - 1;
    } else if (matches(IDEOGRAPH, html, at)) {
      ideographs++;
      inWord = 0;
      at = IDEOGRAPH.lastIndex - 1;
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
  return { words: count, ideographs };
}

/** An array that starts with the code units of `text`, and holds until the next call. */
function codeUnitsOf(text: string): Uint16Array {
  const units = text.length < SCRATCH.length ? SCRATCH : new Uint16Array(text.length + 1);
  const bytes = units === SCRATCH ? SCRATCH_BYTES : Buffer.from(units.buffer);
  const size = bytes.write(text, "utf16le");
  if (IS_BIG_ENDIAN) bytes.subarray(0, size).swap16();
  return units;
}

function matches(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
