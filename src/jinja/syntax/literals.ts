const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const HEX_ESCAPE_LENGTHS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|N\{([^}]+)\}|(.))/gsu;

/** JavaScript has no table of Unicode's names; these are the ones that turn up in templates. */
const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  SPACE: " ",
  "NO-BREAK SPACE": "\u00a0",
  "NARROW NO-BREAK SPACE": "\u202f",
  "THIN SPACE": "\u2009",
  "ZERO WIDTH SPACE": "\u200b",
  "SOFT HYPHEN": "\u00ad",
  "EN DASH": "–",
  "EM DASH": "—",
  "HORIZONTAL ELLIPSIS": "…",
  BULLET: "•",
  "MIDDLE DOT": "·",
  "COPYRIGHT SIGN": "©",
  "REGISTERED SIGN": "®",
  "TRADE MARK SIGN": "™",
  "DEGREE SIGN": "°",
  "SECTION SIGN": "§",
  "PILCROW SIGN": "¶",
  "MULTIPLICATION SIGN": "×",
  "EURO SIGN": "€",
  "POUND SIGN": "£",
  "LEFTWARDS ARROW": "←",
  "RIGHTWARDS ARROW": "→",
  "CHECK MARK": "✓",
  "BLACK STAR": "★",
  SNOWMAN: "☃",
  "HOT SPRINGS": "♨",
};

/** Resolves Python's backslash escapes in the text between a string's quotes. */
export function decodeString(text: string, fail: (message: string) => never): string {
  return text.replace(ESCAPE, (whole, octal?: string, hex?: string, name?: string, other: string = "") => {
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    if (name) {
      const character = NAMED_CHARACTERS[name.toUpperCase()];
      return character ?? fail(`unknown Unicode character name '${name}'; write the character or a \\u escape`);
    }
    if (hex) {
      const code = Number.parseInt(hex.slice(1), 16);
      return code > 0x10ffff ? fail("illegal Unicode character") : String.fromCodePoint(code);
    }
    if (other === "N") fail("malformed \\N character escape");
    const length = HEX_ESCAPE_LENGTHS[other];
    if (length) fail(`truncated \\${other}${"X".repeat(length)} escape`);
    return SIMPLE_ESCAPES[other] ?? whole;
  });
}

export function decodeInteger(text: string): number | bigint {
  const digits = text.replaceAll("_", "");
  const value = Number(digits);
  return Number.isSafeInteger(value) ? value : BigInt(digits);
}
