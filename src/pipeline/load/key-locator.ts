import { writerOfKey } from "../../site/cascade.js";
import type { KeyLocator } from "../../site/page.js";
import { readText } from "../../sources/decode.js";
import { type Diagnostic, diagnosticAt } from "../../sources/diagnostic.js";
import { lineOfKey } from "../../sources/page-fields.js";
import type { SourceFile } from "../../sources/walk.js";

export function keyLocatorFor(files: ReadonlyMap<string, SourceFile>): KeyLocator {
  return (page, key, message) => {
    const source = files.get(writerOfKey(page, key).source?.name ?? "");
    const written = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    return source === undefined ? { message } : locateKeyIn(source, written, message);
  };
}

export function locateKeyIn({ file, path }: SourceFile, key: string, message: string): Diagnostic {
  const text = readText(file, path, () => {});
  const line = lineOfKey(text, key);
  return line === undefined ? { message, path } : diagnosticAt(path, text, line, 1, message);
}
