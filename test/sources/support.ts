import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { type Diagnostic, SiteError, type Warn } from "../../src/sources/diagnostic.js";

/** A folder of real files that is removed after the test. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "ssg-sources-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export const noWarnings: Warn = (warning) => {
  throw new Error(`unexpected warning: ${warning.message}`);
};

export function brief({ path, line, message, notes = [] }: Diagnostic): string {
  return [`${[path, line].filter(Boolean).join(":")}: ${message}`, ...notes].join("\n");
}

/** The error that `action` throws, as `path:line: message` and its notes. */
export function faultOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof SiteError) return brief(error.diagnostic);
    throw error;
  }
  throw new Error("nothing was refused");
}

export function withWarnings<Result>(action: (warn: Warn) => Result): [Result, string[]] {
  const warnings: string[] = [];
  return [action((warning) => warnings.push(brief(warning))), warnings];
}

/** A value with objects in place of Maps, for short expectations. */
export function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Map ? Object.fromEntries([...value].map(([key, item]) => [key, plain(item)])) : value;
}
