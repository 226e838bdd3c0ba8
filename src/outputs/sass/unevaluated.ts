/* What Sass 1 worked out and Sass 2 copies into the CSS without a word, where browsers drop the declaration. */

export interface Unevaluated {
  /** In the CSS. */
  readonly offset: number;
  /** How it starts in the source. */
  readonly spelling: string;
  readonly message: string;
}

const ADJUST = 'color.adjust() from "sass:color"';
const REPLACEMENTS = new Map([
  ...[
    "adjust-hue",
    "darken",
    "desaturate",
    "fade-in",
    "fade-out",
    "lighten",
    "opacify",
    "saturate",
    "transparentize",
  ].map((name) => [name, ADJUST] as const),
  ...["blue", "green", "hue", "lightness", "red", "saturation"].map(
    (name) => [name, 'color.channel() from "sass:color"'] as const,
  ),
  ["feature-exists", "true"],
]);

const NOT_CODE = /\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|url\([^"')]*\)/g;
/** With one argument, `saturate` is a filter of CSS's own. */
const CALL = /(?<![\w.#:-])(?!saturate\((?:[^(),]|\([^()]*\))*\))([a-z][a-z_-]*)\(/g;
const DECLARATION = /^ *([\w-]+): (.*);$/gm;
const TAKES_A_SLASH =
  /^(?:--|(?:-\w+-)?(?:font$|grid|aspect-ratio|background$|mask(?:-border|-box-image)?$|border-(?:radius|image)$|offset$|container$))/;
/** The innermost call of a function, apart from those in which a slash means nothing. */
const OTHER_CALL = /(?<![\w-])(?!translate|rotate|scale|skew|blur|[\w-]*gradient)[\w-]*\([^()]*\)/g;
const DIVISION = /\d(?:[a-z]+|%)? \/ -?\d/;

const blank = (text: string): string => " ".repeat(text.length);

export function findUnevaluated(css: string): Unevaluated[] {
  const code = css.replace(NOT_CODE, blank);
  const found: Unevaluated[] = [];
  for (const { 0: spelling, 1: name = "", index: offset } of code.matchAll(CALL)) {
    const replacement = REPLACEMENTS.get(name.replaceAll("_", "-"));
    if (replacement === undefined) continue;
    found.push({
      offset,
      spelling,
      message: `this Sass has no ${name}(), and leaves it unevaluated; use ${replacement}`,
    });
  }
  for (const { 0: whole, 1: property = "", 2: value = "", index } of code.matchAll(DECLARATION)) {
    if (!value.includes(" / ") || TAKES_A_SLASH.test(property) || !DIVISION.test(withoutOtherCalls(value))) continue;
    const message = `this Sass does not divide with "/", and leaves it in ${property}; use math.div() from "sass:math"`;
    found.push({ offset: index + whole.length - value.length - 1, spelling: "/", message });
  }
  return found;
}

function withoutOtherCalls(value: string): string {
  const shorter = value.replace(OTHER_CALL, "");
  return shorter === value ? value : withoutOtherCalls(shorter);
}
