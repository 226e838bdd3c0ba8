import { SiteError } from "./diagnostic.js";

const CHARSET_HEADER = /"[^"\n]*Content-Type:[^"\n]*charset\s*=\s*([\w.:-]+)/i;
/** A template's placeholder, and names that say no more than the default does. */
const DEFAULT_CHARSET = /^(?:charset|utf-?8|(?:us-)?ascii)$/i;
/** gettext's names that the Encoding standard lacks. */
const WINDOWS_NAMES = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

/** The charset that the header of a `.po` file names, unless that is UTF-8. */
export function declaredCharset(text: string): string | undefined {
  const charset = CHARSET_HEADER.exec(text)?.[1];
  return charset === undefined || DEFAULT_CHARSET.test(charset) ? undefined : charset;
}

export function decodeAs(charset: string, bytes: Uint8Array, path: string): string {
  try {
    const decoder = new TextDecoder(WINDOWS_NAMES.get(charset.toLowerCase()) ?? charset, { fatal: true });
    // Node 20 takes Windows-1252 for Latin-1 unless it is streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const cause = error instanceof RangeError ? "which is not supported" : "but is not written in it";
    const message = `the file declares the charset ${charset}, ${cause}`;
    throw new SiteError({ message, path, notes: ["Save the file as UTF-8."] });
  }
}
