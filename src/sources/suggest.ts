import { lazyLibrary } from "./lazy.js";

const levenshtein = lazyLibrary<typeof import("fastest-levenshtein")>("fastest-levenshtein");

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    const slips = slipsBetween(word, candidate);
    if (candidate !== word && slips < fewest && slips < word.length) [best, fewest] = [candidate, slips];
  }
  return best;
}

/** How many slips of the hand turn one word into the other. Case is free, and two swapped letters are one slip. */
export function slipsBetween(first: string, second: string): number {
  const [one, other] = [first.toLowerCase(), second.toLowerCase()];
  const edits = levenshtein().distance(one, other);
  return edits === 2 && sortedLetters(one) === sortedLetters(other) ? 1 : edits;
}

function sortedLetters(word: string): string {
  return word.split("").sort().join("");
}

/** The end of a message about an unknown name: a suggestion, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = closest(word, candidates);
  return match === undefined ? "" : `; did you mean "${match}"?`;
}
