import { sliceText, SPACE, textLength, WORD } from "../../values/text/strings.js";

export interface LinkOptions {
  /** The HTML that follows `href` in each link but an email address's. */
  readonly attributes: string;
  /** A web address longer than this is shown cut short. */
  readonly longestLabel: number;
  /** Prefixes, such as `tel:`, that make a link of whatever follows them. */
  readonly schemes: readonly string[];
}

const LABEL = `[${WORD}%-]`;
const NAMED_HOST = `(?:${LABEL}+\\.)*(?:[a-z]{2,63}|xn--[${WORD}%]{2,59})`;
const BARE_HOST = `(?:${LABEL}{2,63}\\.)+(?:com|edu|gov|info|int|mil|net|org)`;
const IPV4 = "\\p{Nd}{1,3}(?:\\.\\p{Nd}{1,3}){3}";
const HEXTET = "[\\p{Nd}a-f]{0,4}";
const IPV6 = `\\[(?:${HEXTET}:){2}(?:${HEXTET}:?){1,6}\\]`;
const SITE = `(?:https?://|www\\.)${NAMED_HOST}|${BARE_HOST}|https?://(?:${IPV4}|${IPV6})`;
const WEB_ADDRESS = new RegExp(`^(?:${SITE})(?::\\p{Nd}{1,5})?(?:[/?#][^]*)?$`, "iu");
const MAIL_DOMAIN = new RegExp(`^[${WORD}][${WORD}.-]*\\.[${WORD}]+$`, "u");
const NON_SPACE_RUN = new RegExp(`[^${SPACE}]+`, "g");

const OPENING = /^(?:[(<]|&lt;)*/;
const CLOSINGS = [")", ">", ".", ",", "&gt;"];
const BRACKETS = [
  ["(", ")"],
  ["<", ">"],
  ["&lt;", "&gt;"],
] as const;

/** Makes links of the web and email addresses in text that is already escaped. */
export function linkify(html: string, options: LinkOptions): string {
  return html.replace(NON_SPACE_RUN, (word) => {
    const start = OPENING.exec(word)![0].length;
    const end = start + addressLength(word.slice(start));
    return word.slice(0, start) + link(word.slice(start, end), options) + word.slice(end);
  });
}

function count(text: string, part: string): number {
  return text.split(part).length - 1;
}

/** The length without closing punctuation, apart from brackets that the address itself opened. */
function addressLength(word: string): number {
  let end = word.length;
  const closing = (): string | undefined => CLOSINGS.find((mark) => word.endsWith(mark, end));
  for (let mark = closing(); mark !== undefined; mark = closing()) end -= mark.length;
  for (const [open, close] of BRACKETS) {
    const opened = count(word.slice(0, end), open);
    if (opened <= count(word.slice(0, end), close)) continue;
    for (let left = opened; left > 0 && word.includes(close, end); left--)
      end = word.indexOf(close, end) + close.length;
  }
  return end;
}

function isMailAddress(text: string): boolean {
  const at = text.lastIndexOf("@");
  return at > 0 && MAIL_DOMAIN.test(text.slice(at + 1));
}

function link(word: string, { attributes, longestLabel, schemes }: LinkOptions): string {
  if (WEB_ADDRESS.test(word)) {
    const href = /^https?:\/\//.test(word) ? word : `https://${word}`;
    const label = textLength(word) > longestLabel ? `${sliceText(word, 0, longestLabel)}...` : word;
    return `<a href="${href}"${attributes}>${label}</a>`;
  }
  const mail = word.replace(/^mailto:/, "");
  if (isMailAddress(mail) && (mail !== word || !/^www\.|^@|:/.test(word)))
    return `<a href="mailto:${mail}">${mail}</a>`;
  const hasScheme = schemes.some((scheme) => word !== scheme && word.startsWith(scheme));
  return hasScheme ? `<a href="${word}"${attributes}>${word}</a>` : word;
}
