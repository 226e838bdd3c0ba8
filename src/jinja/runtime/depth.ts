import { TemplateRuntimeError } from "../errors.js";
import { step } from "../values/meter.js";
import type { CallContext } from "../values/template-object.js";

/** As much of a `Context` as it takes to call a macro, a block or a recursive loop. */
export interface Caller extends CallContext {
  readonly depth: number;
  readonly evalCtx: { readonly autoescape: boolean };
}

/** How deep macros, blocks, includes, imports, parents and recursive loops may nest in a render. */
const MAX_DEPTH = 500;

export const TOO_DEEP = "maximum recursion depth exceeded";

export function deeper(depth: number): number {
  if (depth >= MAX_DEPTH) throw new TemplateRuntimeError(TOO_DEEP);
  step();
  return depth + 1;
}
