import { expect, test } from "vitest";
import { Packer, Unpacker } from "../../../src/pipeline/cache/packing.js";

test.each(["plain", "é 日本 😀"])("parts come back as they were packed, with the text %s", (text) => {
  const parts = Array.from({ length: 200 }, (_, n) => [
    ["number", n % 7 === 0 ? Number.NaN : 2 ** 52 + n],
    ["integer", -n - 1],
    ["jsonText", JSON.stringify(text.repeat(n % 3))],
    ["integers", Int32Array.from({ length: n % 5 }, (_, id) => id - 2)],
    ["flag", n % 2 === 0],
    ["value", { text, loneSurrogate: "\ud800" }],
  ]).flat();
  const packer = new Packer();
  for (const [kind, part] of parts) packer[kind](part);
  const unpacker = new Unpacker(Buffer.concat(packer.finish()));
  expect(parts.map(([kind]) => [kind, unpacker[kind]()])).toEqual(parts);
});
