import { repeatText } from "../limits.js";
import { textLength } from "../text/strings.js";

/** Pads to `width` code points: `<` keeps the text left, `>` right and `^` in the middle. */
export function align(text: string, alignment: string, width: number, fill = " "): string {
  const missing = width <= 0 ? 0 : width - textLength(text);
  if (missing <= 0) return text;
  const before = alignment === "<" ? 0 : alignment === "^" ? Math.floor(missing / 2) : missing;
  return repeatText(fill, before) + text + repeatText(fill, missing - before);
}

/** Python's `str.center`, which puts an odd space first when the width is odd. */
export function center(text: string, width: number, fill = " "): string {
  const missing = width - textLength(text);
  const startsWithFill = missing > 0 && missing % 2 === 1 && width % 2 === 1;
  return align(startsWithFill ? fill + text : text, "^", width, fill);
}
