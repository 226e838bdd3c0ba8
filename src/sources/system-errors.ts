import { getSystemErrorMap } from "node:util";
import { messageOf } from "./diagnostic.js";

/** "no space left on device (ENOSPC)" for a system error, without Node's call name and absolute path. */
export function describeSystemError(error: unknown): string {
  const known = isSystemError(error) ? getSystemErrorMap().get(error.errno) : undefined;
  return known === undefined ? messageOf(error) : `${known[1]} (${known[0]})`;
}

export function isSystemError(error: unknown): error is Error & { errno: number; path?: string } {
  return error instanceof Error && "errno" in error && typeof error.errno === "number";
}

/** Runs work that can be done without, and says whether the system let it finish. */
export function isAllowed(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}
