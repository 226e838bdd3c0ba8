import { TemplateRuntimeError } from "../../errors.js";
import { isOmitted } from "../calls/arguments.js";
import { isIterable, toArray } from "./iteration.js";
import { isDict } from "../containers/mapping.js";
import { likeText } from "../text/markup.js";
import { intOf } from "../numbers/numbers.js";
import { Range } from "../containers/range.js";
import { characters, stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { Tuple } from "../containers/tuple.js";
import { typeName } from "./type-name.js";
import { checkDefined, Undefined } from "../undefined.js";

/** `target[start:stop:step]`, where a part that is left out is `null` or `undefined`. */
export function sliceOf(target: unknown, start: unknown, stop: unknown, step: unknown): unknown {
  const positionsIn = (length: number): Range => slicePositions(length, start, stop, step);
  if (Array.isArray(target)) {
    const items = pick(target, positionsIn(target.length));
    return target instanceof Tuple ? new Tuple(items) : items;
  }
  const text = stringOf(target);
  if (text !== undefined) return likeText(target, pickText(text, positionsIn));
  if (target instanceof Range) {
    const positions = positionsIn(target.size());
    return new Range(target.valueAt(positions.start), target.valueAt(positions.stop), target.step * positions.step);
  }
  if (target instanceof Uint8Array) return Uint8Array.from(pick([...target], positionsIn(target.length)));
  if (target instanceof Undefined) return target.getItem(null);
  if (target instanceof TemplateObject && target.getItem && isIterable(target))
    return sliceOf(toArray(target), start, stop, step);
  checkDefined(target);
  throw new TemplateRuntimeError(
    isDict(target) ? "unhashable type: 'slice'" : `'${typeName(target)}' object is not subscriptable`,
  );
}

function pick<T>(items: readonly T[], positions: Range): T[] {
  // V8 slices a frozen array many times more slowly than it can be copied item by item.
  if (positions.step === 1 && !Object.isFrozen(items)) return items.slice(positions.start, positions.stop);
  return positions.toArray().map((position) => items[position]!);
}

function pickText(text: string, positionsIn: (length: number) => Range): string {
  const chars = characters(text);
  const positions = positionsIn(chars.length);
  if (typeof chars === "string" && positions.step === 1) return chars.slice(positions.start, positions.stop);
  return pick(Array.from(chars), positions).join("");
}

function slicePositions(length: number, start: unknown, stop: unknown, step: unknown): Range {
  const stride = sliceIndex(step) ?? 1;
  if (stride === 0) throw new TemplateRuntimeError("slice step cannot be zero");
  const [least, most] = stride > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number | undefined, fallback: number): number =>
    index === undefined ? fallback : Math.min(most, Math.max(least, index < 0 ? index + length : index));
  const [first, last] = stride > 0 ? [least, most] : [most, least];
  return new Range(clamp(sliceIndex(start), first), clamp(sliceIndex(stop), last), stride);
}

function sliceIndex(value: unknown): number | undefined {
  if (isOmitted(value)) return undefined;
  const index = intOf(value);
  if (index === undefined) {
    throw new TemplateRuntimeError("slice indices must be integers or None or have an __index__ method");
  }
  return Number(index);
}
