import { sourceOfKey } from "../../site/cascade.js";
import type { KeyLocator } from "../../site/page.js";
import { readText } from "../../sources/decode.js";
import { diagnosticAt } from "../../sources/diagnostic.js";
import { lineOfKey } from "../../sources/page-fields.js";
import type { SourceFile } from "../../sources/walk.js";

export function keyLocatorFor(files: ReadonlyMap<string, SourceFile>): KeyLocator {
  return (page, key, message) => {
    const source = files.get(sourceOfKey(page, key) ?? "");
    if (source === undefined) return { message };
    const text = readText(source.file, source.path, () => {});
    const line = lineOfKey(
      text,
      key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    );
    return line === undefined ? { message, path: source.path } : diagnosticAt(source.path, text, line, 1, message);
  };
}
