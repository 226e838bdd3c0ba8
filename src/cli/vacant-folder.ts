import { existsSync, readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { SiteError } from "../sources/diagnostic.js";
import { describeSystemError, isSystemError } from "../sources/system-errors.js";

/** What a new repository, a package manager or a file browser leaves in a folder that is otherwise empty. */
const HARMLESS_ENTRY =
  /^(?:\..*|(?:readme|licen[cs]e|copying)(?:\.\w+)?|node_modules|package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|thumbs\.db|desktop\.ini)$/i;

/** Runs `write`, which starts a site or a theme in `dir`, if that folder is new or as good as empty. */
export function startIn<Result>(dir: string, kind: "site" | "theme", write: () => Result): Result {
  try {
    checkIsVacant(resolve(dir), dir);
    return write();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new SiteError({ message: `cannot start a ${kind} in ${dir}: ${describeSystemError(error)}` });
  }
}

function checkIsVacant(root: string, label: string): void {
  if (!existsSync(root)) return;
  const notes = ["Name a new or empty folder. Nothing was written."];
  if (!statSync(root).isDirectory()) throw new SiteError({ message: `${label} is a file, not a folder`, notes });
  const obstacle = readdirSync(root)
    .sort()
    .find((name) => !HARMLESS_ENTRY.test(name));
  if (obstacle !== undefined) throw new SiteError({ message: `${root} is not empty: it holds ${obstacle}`, notes });
}
