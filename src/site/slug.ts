const PLAIN_SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;

/** Lower case and NFC. Letters, digits, `.` and `_` stay; each run of anything else becomes `-`. */
export function slugify(text: string): string {
  if (PLAIN_SLUG.test(text)) return text;
  const words = text
    .toLowerCase()
    .normalize("NFC")
    .match(/[\p{L}\p{N}._][\p{L}\p{N}\p{M}._]*/gu);
  const slug = words?.join("-") ?? "";
  // A name such as "🎉" or ".." still needs a folder of its own.
  return /[^.-]/.test(slug) ? slug : Array.from(text.trim(), codePointName).join("-");
}

function codePointName(character: string): string {
  return `u${character.codePointAt(0)?.toString(16)}`;
}

/** Spells out the signs that tell `C`, `C++` and `C#` apart. */
export function termSlug(term: string): string {
  return slugify(term.replaceAll("+", " plus ").replaceAll("#", " sharp "));
}
