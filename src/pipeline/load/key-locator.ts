import { sourceOfKey } from "../../site/cascade.js";
import type { Page } from "../../site/page.js";
import { readText } from "../../sources/decode.js";
import { type Diagnostic, diagnosticAt } from "../../sources/diagnostic.js";
import { type FrontMatter, lineOfKey } from "../../sources/page-fields.js";
import type { SourceFile } from "../../sources/walk.js";

/** Places a message at the line where a page's key is written, in its own file or in a section's cascade. */
export type KeyLocator = (page: Page, key: keyof FrontMatter, message: string) => Diagnostic;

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
