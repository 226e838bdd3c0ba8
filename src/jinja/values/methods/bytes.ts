import { stringArgument } from "../calls/arguments.js";
import { type Codec, codecNamed, decodeBytes, hexOf } from "../text/encodings.js";
import { MethodTable } from "./method-table.js";

export function codecArgument(encoding: unknown = "utf-8"): Codec {
  return codecNamed(stringArgument(encoding, "the encoding"));
}

export const BYTES_METHODS = new MethodTable<Uint8Array>({
  "decode(encoding?, errors?)": (bytes, encoding: unknown, errors: unknown) =>
    decodeBytes(bytes, codecArgument(encoding), errors),
  "hex()": hexOf,
});
