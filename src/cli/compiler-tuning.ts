import { createRequire } from "node:module";
import type { Progress } from "../pipeline/report.js";

const FEWEST_PAGES = 900;
const FLAGS = [
  "--interrupt-budget=25000",
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-loop-peeling",
].join(" ");

/**
 * In a large build on Node 20, a quarter of the processor's time goes to V8 optimising code that runs for only a few
 * seconds; later versions have a quicker compiler for that. This asks for less effort. It is for the command alone, as
 * the flags hold for the whole process, and for large builds alone, as a thread that starts after them can
 * use no cache of compiled code. So they also wait until the workers are under way.
 */
export function compilerTuning(): (progress: Progress) => void {
  let isDue = process.versions.v8.startsWith("11.");
  return ({ done }) => {
    if (!isDue || done < FEWEST_PAGES) return;
    isDue = false;
    (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString(FLAGS);
  };
}
