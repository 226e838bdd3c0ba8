import type Picomatch from "picomatch";
import { lazyLibrary } from "./lazy.js";

const picomatch = lazyLibrary<typeof Picomatch>("picomatch");

/** Parentheses that are neither an extended glob, as in `@(a|b)`, nor a choice. */
const PLAIN_PARENTHESES = /(?<![?*+@!\\])\(([^()|]*)\)/g;

/** A test of whether the `ignore` patterns cover a file or folder, given its path from the site. */
export function ignoreMatcher({ ignore }: { readonly ignore: readonly string[] }): (path: string) => boolean {
  if (ignore.length === 0) return () => false;
  const patterns = ignore.map((pattern) => pattern.normalize("NFC"));
  // `[old]` or `{a,b}` may be syntax or a name. Both count, as the cost of a wrong guess is a private file published.
  const asNames = patterns.flatMap((pattern) => pathsFor(pattern.replaceAll("\\", "/"))).map(withOnlyWildcards);
  const asGlobs = patterns.flatMap(pathsFor).map((glob) => glob.replace(PLAIN_PARENTHESES, "\\($1\\)"));
  const matches = picomatch()([...new Set([...asNames, ...asGlobs])], { dot: true });
  return (path) => matches(path);
}

/** As in .gitignore, a bare name matches at any depth, and a folder covers all that is in it. */
function pathsFor(written: string): string[] {
  const pattern = written.replace(/\/+$/, "");
  const relative = pattern.replace(/^\.?\//, "");
  const globs = pattern.includes("/") ? [relative, `content/${relative}`] : [`**/${pattern}`];
  return relative === "" ? [] : globs.flatMap((glob) => [glob, `${glob}/**`]);
}

function withOnlyWildcards(pattern: string): string {
  return pattern.replace(/[()[\]{}|+@!^$"]/g, "\\$&");
}
