import { lazyLibrary } from "../sources/lazy.js";

const unidecode = lazyLibrary<(text: string) => string>("unidecode");

/** Spells any script in ASCII, from the tables that Zola's and Pelican's slugs go back to. */
export function inAscii(text: string): string {
  return /^[ -~]*$/.test(text) ? text : unidecode()(text).replaceAll("[?]", "");
}
