/* Text to bytes and back, without Node's Buffer, which a browser lacks. */
import { TemplateRuntimeError } from "../../errors.js";
import { escapeCharacter, quote } from "./strings.js";

export interface Codec {
  readonly name: string;
  /** Matches each character that the encoding lacks. */
  readonly lacks: RegExp;
  readonly encode: (text: string) => Uint8Array;
  /** What it cannot read becomes U+FFFD. */
  readonly decode: (bytes: Uint8Array) => string;
}

const SURROGATES = /\p{Surrogate}/gu;

/** One character for each byte. */
export function latin1Text(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

function singleByte(name: string, lacks: RegExp): Codec {
  return {
    name,
    lacks,
    encode: (text) => new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)),
    decode: (bytes) => latin1Text(bytes).replace(lacks, "\ufffd"),
  };
}

function unicode(name: string, encode: Codec["encode"]): Codec {
  return {
    name,
    lacks: SURROGATES,
    encode,
    decode: (bytes) => new TextDecoder(name, { ignoreBOM: true }).decode(bytes),
  };
}

function utf16(order: "le" | "be"): Codec {
  return unicode(`utf-16${order}`, (text) => {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), order === "le");
    return new Uint8Array(view.buffer);
  });
}

/** By Python's names and Node's. */
const CODECS: readonly (readonly [RegExp, Codec])[] = [
  [/^utf8$/, unicode("utf-8", (text) => new TextEncoder().encode(text))],
  [/^(?:us)?ascii$/, singleByte("ascii", /\P{ASCII}/gu)],
  [/^(?:latin1|iso88591|binary)$/, singleByte("latin1", /[\u{100}-\u{10ffff}]/gu)],
  [/^(?:utf16le|ucs2)$/, utf16("le")],
  [/^utf16be$/, utf16("be")],
];

export function codecNamed(encoding: string): Codec {
  const name = encoding.toLowerCase().replace(/[-_ ]/g, "");
  const found = CODECS.find(([names]) => names.test(name));
  if (!found) throw new TemplateRuntimeError(`unknown encoding: ${encoding}`);
  return found[1];
}

/** `errors` names what becomes of a character that the encoding lacks, as in Python. */
export function encodeText(text: string, { name, lacks, encode }: Codec, errors: unknown = "strict"): Uint8Array {
  const encodable = text.replace(lacks, (character) => {
    if (errors === "ignore") return "";
    if (errors === "replace") return "?";
    if (errors === "xmlcharrefreplace") return `&#${character.codePointAt(0)};`;
    if (errors === "backslashreplace") return escapeCharacter(character);
    throw new TemplateRuntimeError(`'${name}' codec can't encode character ${quote(character)}`);
  });
  const bytes = encode(encodable);
  // A program on Node expects a Buffer.
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
}

export function decodeBytes(bytes: Uint8Array, { name, encode, decode }: Codec, errors: unknown = "strict"): string {
  const text = decode(bytes);
  // The bytes may themselves spell U+FFFD, which no encoding of single bytes can.
  const isWhole = !text.includes("\ufffd") || (name !== "ascii" && sameBytes(bytes, encode(text)));
  if (isWhole || errors === "replace") return text;
  if (errors === "ignore") return text.replaceAll("\ufffd", "");
  throw new TemplateRuntimeError(`'${name}' codec can't decode these bytes`);
}

export function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
