/* All that an `Environment` and its templates need of Node. The build for browsers takes browser.ts in its place. */
import { closeSync, openSync, writeFileSync } from "node:fs";

export { compileTemplates } from "../loaders/module-loader.js";

export function writePieces(path: string | URL, pieces: Iterable<string>, encode: (piece: string) => Uint8Array): void {
  const file = openSync(path, "w");
  try {
    for (const piece of pieces) writeFileSync(file, encode(piece));
  } finally {
    closeSync(file);
  }
}
