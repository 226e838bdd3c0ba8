import type Picomatch from "picomatch";
import { lazyLibrary } from "./lazy.js";

const picomatch = lazyLibrary<typeof Picomatch>("picomatch");

/** A test of whether the `ignore` patterns cover a file or folder, given its path from the site. */
export function ignoreMatcher({ ignore }: { readonly ignore: readonly string[] }): (path: string) => boolean {
  if (ignore.length === 0) return () => false;
  const matches = picomatch()(ignore.flatMap(globsFor), { dot: true });
  return (path) => matches(path);
}

/** As in .gitignore, a bare name matches at any depth, and a folder covers all that is in it. */
function globsFor(written: string): string[] {
  const pattern = written.normalize("NFC").replace(/\/+$/, "");
  const relative = pattern.replace(/^\.?\//, "");
  const globs = pattern.includes("/") ? [relative, `content/${relative}`] : [`**/${pattern}`];
  return relative === "" ? [] : globs.flatMap((glob) => [glob, `${glob}/**`]);
}
