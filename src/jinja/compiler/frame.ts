import { Scope } from "./scope.js";

/** What is known about autoescaping while compiling. It is `volatile` where only the render can tell. */
export interface Escaping {
  autoescape: boolean;
  volatile: boolean;
}

/** The surroundings of the statement being compiled. */
export interface Frame {
  readonly scope: Scope;
  readonly escaping: Escaping;
  /** The JavaScript variable that collects output; without one, output is yielded. */
  readonly buffer: string | undefined;
  /** Assignments here go to the context too, and are exported. */
  readonly isTopLevel: boolean;
  /** Directly inside an `if`, where an unknown filter or test is an error only once it is reached. */
  readonly isConditional: boolean;
  /** Output here is dropped once the template has a parent. */
  readonly yieldsToParent: boolean;
  /** Functions that take the context see what is assigned here. */
  readonly sharesLocals: boolean;
  readonly canBreak: boolean;
}

/** The frame of a template's or a block's own function. */
export function outermostFrame(escaping: Escaping, buffer: string | undefined, changes: Partial<Frame>): Frame {
  const flags = {
    isTopLevel: false,
    isConditional: false,
    yieldsToParent: false,
    sharesLocals: false,
    canBreak: false,
  };
  return { scope: new Scope(), escaping, buffer, ...flags, ...changes };
}

/** A frame with a new scope. */
export function innerFrame(outer: Frame, changes: Partial<Frame> = {}): Frame {
  const scope = new Scope(outer.scope);
  return { ...outer, scope, isTopLevel: false, isConditional: false, sharesLocals: false, ...changes };
}
