/* Gives errors their position and chain as they rise through generated code. */
import { TemplateError, type TemplateFrame, TemplateRuntimeError } from "../errors.js";
import type { SourcePosition } from "../syntax/nodes.js";
import { refusalFor } from "../values/meter.js";
import { TOO_DEEP } from "./depth.js";

const COLUMNS = 100_000;

/** Endless recursion would make a chain too long to read. */
const MAX_CHAIN = 100;

/** For a rising error, what it has just left. The next template function that it meets knows the position. */
const lastLeft = new WeakMap<TemplateError, Pick<TemplateFrame, "kind" | "name">>();

/** A line and column as one number, which costs generated code next to nothing to keep. */
export function packPosition({ lineno, column }: SourcePosition): number {
  return lineno * COLUMNS + Math.min(column, COLUMNS - 1);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

function asTemplateError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return (
    refusalFor(thrown) ?? new TemplateRuntimeError(isStackOverflow(thrown) ? TOO_DEEP : message, { cause: thrown })
  );
}

export function markLeaving(error: TemplateError, kind: TemplateFrame["kind"], name: string | undefined): void {
  lastLeft.set(error, { kind, name });
}

/** Called by each generated function that an error passes through. */
export function locate(
  thrown: unknown,
  template: { readonly name: string | undefined; readonly filename: string | undefined },
  position: number,
  kind?: TemplateFrame["kind"],
  name?: string,
): TemplateError {
  const error = asTemplateError(thrown);
  const place = {
    templateName: template.name,
    filename: template.filename,
    lineno: Math.floor(position / COLUMNS) || 1,
    column: position % COLUMNS || undefined,
  };
  const left = lastLeft.get(error);
  if (error.lineno === undefined) Object.assign(error, place);
  else if (left && error.chain.length < MAX_CHAIN) error.chain.push({ ...left, ...place });
  if (kind) markLeaving(error, kind, name);
  else lastLeft.delete(error);
  return error;
}
