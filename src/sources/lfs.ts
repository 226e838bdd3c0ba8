import type { Diagnostic } from "./diagnostic.js";

export const LFS_POINTER = "a Git LFS pointer, not the file that it stands for";
export const LFS_ADVICE = 'run "git lfs pull", or turn on LFS where the repository is checked out';
/** The format's own limit. */
export const LARGEST_LFS_POINTER = 1024;

const POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:.+\r?\n)*?oid sha256:[\da-f]{64}\s/;

/** Whether this is the stand-in that a checkout without Git LFS leaves in a large file's place. */
export function isLfsPointer(bytes: Buffer): boolean {
  return bytes.length < LARGEST_LFS_POINTER && bytes[0] === 0x76 && POINTER.test(bytes.toString("latin1"));
}

export function lfsWarning(path: string): Diagnostic {
  return { path, message: `this is ${LFS_POINTER}`, notes: [LFS_ADVICE] };
}
