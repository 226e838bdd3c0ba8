import { createRequire } from "node:module";
import type { Progress } from "../pipeline/report.js";

const MOST_IN_AN_EDIT = 10;
/** In a large site, only the hottest of the passes over every page are worth optimising. */
const EDIT_FLAGS = "--interrupt-budget=400000";

const MOST_IN_A_SMALL_BUILD = 300;
/** In milliseconds. A few pages can still be long, or have a heavy theme. */
const LONGEST_SMALL_BUILD = 700;
/** Code would be optimised only just before the build ends, and V8's other threads would take the main one's core. */
const SMALL_BUILD_FLAGS = "--max-optimized-bytecode-size=0 --semi-space-growth-factor=8 --no-parallel-scavenge";

/** By then the workers are under way. */
const DONE_IN_A_LARGE_BUILD = 900;
/** Sooner, and with less effort. Not `--max-inlined-bytecode-size`: V8 aborts if that falls while it is compiling. */
const LARGE_BUILD_FLAGS =
  "--max-optimized-bytecode-size=61440 --interrupt-budget=25000 --max-inlined-bytecode-size-cumulative=200 --no-turbo-loop-peeling";

/**
 * On Node 20, a quarter or more of the processor's time goes to V8 optimising code that runs for only a few seconds;
 * later versions have a quicker compiler for that. This suits the effort to the build's size. It is for the command
 * alone, as the flags hold for the whole process, and it waits, as code loaded after them can come from no cache.
 */
export function compilerTuning(): (progress: Progress) => void {
  if (!process.versions.v8.startsWith("11.")) return () => {};
  let inForce: string | undefined;
  return ({ done, total }) => {
    let flags = inForce;
    if (done >= DONE_IN_A_LARGE_BUILD) flags = LARGE_BUILD_FLAGS;
    else if (inForce === undefined && total > 0 && total < MOST_IN_A_SMALL_BUILD)
      flags = total <= MOST_IN_AN_EDIT ? EDIT_FLAGS : SMALL_BUILD_FLAGS;
    else if (inForce === SMALL_BUILD_FLAGS && performance.now() > LONGEST_SMALL_BUILD) flags = LARGE_BUILD_FLAGS;
    if (flags === undefined || flags === inForce) return;
    (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString((inForce = flags));
  };
}
