import { renameSync } from "node:fs";
import { codeOf } from "./diagnostic.js";

const LONGEST_PAUSE_MILLISECONDS = 512;

/** Renames, waiting up to a second while a virus scanner, an indexer or a server has a file open, which Windows refuses. */
export function renamePatiently(from: string, to: string): void {
  for (let pause = 1; ; pause *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const code = codeOf(error);
      const mayPass = code === "EPERM" || code === "EBUSY" || (code === "EACCES" && process.platform === "win32");
      if (!mayPass || pause > LONGEST_PAUSE_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
