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
