import { TemplateRuntimeError } from "../../errors.js";
import { stringArgument } from "../calls/arguments.js";
import { MethodTable } from "./method-table.js";
import { escapeCharacter, quote } from "../text/strings.js";

interface Codec {
  readonly name: "utf-8" | "ascii" | "latin1";
  /** Matches each character that the encoding lacks. */
  readonly lacks: RegExp;
}

function codecNamed(encoding: unknown): Codec {
  const written = stringArgument(encoding, "the encoding");
  const name = written.toLowerCase().replace(/[-_ ]/g, "");
  if (name === "utf8") return { name: "utf-8", lacks: /\p{Surrogate}/gu };
  if (name === "ascii" || name === "usascii") return { name: "ascii", lacks: /\P{ASCII}/gu };
  if (name === "latin1" || name === "iso88591") return { name: "latin1", lacks: /[\u{100}-\u{10ffff}]/gu };
  throw new TemplateRuntimeError(`unknown encoding: ${written}`);
}

export function encodeText(text: string, encoding: unknown = "utf-8", errors: unknown = "strict"): Uint8Array {
  const { name, lacks } = codecNamed(encoding);
  const encodable = text.replace(lacks, (character) => {
    if (errors === "ignore") return "";
    if (errors === "replace") return "?";
    if (errors === "xmlcharrefreplace") return `&#${character.codePointAt(0)};`;
    if (errors === "backslashreplace") return escapeCharacter(character);
    throw new TemplateRuntimeError(`'${name}' codec can't encode character ${quote(character)}`);
  });
  return Buffer.from(encodable, name);
}

function decodeBytes(bytes: Uint8Array, encoding: unknown = "utf-8", errors: unknown = "strict"): string {
  const { name, lacks } = codecNamed(encoding);
  const buffer = Buffer.from(bytes);
  const text = buffer.toString(name === "ascii" ? "latin1" : name).replace(lacks, "\ufffd");
  if (errors === "replace" || buffer.equals(Buffer.from(text, name === "ascii" ? "utf-8" : name))) return text;
  if (errors === "ignore") return text.replaceAll("\ufffd", "");
  throw new TemplateRuntimeError(`'${name}' codec can't decode these bytes`);
}

export const BYTES_METHODS = new MethodTable<Uint8Array>({
  "decode(encoding?, errors?)": decodeBytes,
  "hex()": (bytes) => Buffer.from(bytes).toString("hex"),
});
