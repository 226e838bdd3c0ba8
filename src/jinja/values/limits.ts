import { TemplateRuntimeError } from "../errors.js";
import { isLimited, meter } from "./meter.js";

/** The most characters or items that one repetition, padding or conversion to a list may produce. */
const MAX_SIZE = 10_000_000;

/** After making so many, a render looks at its time and memory at the next step. */
const LARGE_SIZE = 100_000;

/** The most bits in the result of an integer power or product. */
const MAX_INTEGER_BITS = 1_000_000;

/** The most digits converted between an integer and decimal text, as in Python. */
export const MAX_INTEGER_DIGITS = 4300;

/** Refuses a result of `size` characters or items before any memory is spent on it. */
export function checkSize(size: number): void {
  if (size <= LARGE_SIZE) return;
  meter.stepsLeft = 0;
  if (size > MAX_SIZE) {
    throw new TemplateRuntimeError(`the result is too large: the limit is ${MAX_SIZE} characters or items`);
  }
}

/** For a list that grows item by item, in a render with limits. V8 ends the process over one that is too long. */
export function checkGrowth(length: number): void {
  if (length > MAX_SIZE && isLimited()) checkSize(length);
}

export function checkIntegerBits(bits: number): void {
  if (bits > MAX_INTEGER_BITS) {
    throw new TemplateRuntimeError(`the result is too large: the limit for an integer is ${MAX_INTEGER_BITS} bits`);
  }
}

/** `text` repeated, within the size limit; empty for a count below one. */
export function repeatText(text: string, count: number): string {
  if (count <= 0 || text === "") return "";
  checkSize(text.length * count);
  return text.repeat(count);
}
