const CASED = /\p{Cased}/u;
const CASED_RUN = /\p{Cased}+/gu;

const SWAPPED = /(Σ(?<=\p{Cased}\p{Case_Ignorable}*Σ)(?!\p{Case_Ignorable}*\p{Cased}))|(\p{Uppercase})|\p{Lowercase}/gu;

/** The first of each group of three digraphs, such as Ǆ, ǅ and ǆ, whose middle one is for titles. */
const DIGRAPHS = [0x1c4, 0x1c7, 0x1ca, 0x1f1];

/** Georgian letters have capitals, but do not use them in titles. */
const GEORGIAN = /[\u10d0-\u10ff]/;

function titleCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  if (code < 0x80) return character.toUpperCase();
  const digraph = DIGRAPHS.find((first) => code >= first && code <= first + 2);
  if (digraph !== undefined) return String.fromCodePoint(digraph + 1);
  if (GEORGIAN.test(character)) return character;
  // Some capitals are several letters, of which a title raises only the first: ß gives Ss.
  return character.toUpperCase().replace(/(?<=\p{Cased}.*)\p{Cased}/gu, (letter) => letter.toLowerCase());
}

export function capitalize(text: string): string {
  const [first] = text;
  // Lowering the whole text lets a final sigma see the letter before it.
  return first === undefined ? "" : titleCharacter(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

/** Python's `str.title`: every run of letters starts with a capital. */
export function titleCase(text: string): string {
  return text.replace(CASED_RUN, capitalize);
}

export function swapCase(text: string): string {
  return text.replace(SWAPPED, (letter, finalSigma?: string, upper?: string) => {
    if (finalSigma) return "ς";
    return upper ? letter.toLowerCase() : letter.toUpperCase();
  });
}

export function foldCase(text: string): string {
  return text.toLowerCase().replace(/[^\p{ASCII}ı]/gu, (character) => character.toUpperCase().toLowerCase());
}

export function isLowerCase(text: string): boolean {
  return /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
}

export function isUpperCase(text: string): boolean {
  return /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);
}

export function isTitleCase(text: string): boolean {
  return CASED.test(text) && !/\p{Cased}[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u.test(text);
}
