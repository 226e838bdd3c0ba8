import { setImmediate as nextTurn } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { withLimits } from "../../jinja/internal.js";
import { SiteError } from "../../sources/diagnostic.js";

/**
 * Runs long synchronous work so that Ctrl-C ends it. A program that listens for that signal, as `ssg serve` does,
 * would otherwise hear of it only afterwards. The work is cut off without its `finally` blocks, so whatever it was
 * changing must be thrown away.
 */
export async function interruptibly(work: () => void): Promise<void> {
  if (process.listenerCount("SIGINT") === 0) return work();
  // Node sets the listeners aside for the work, and would lose a signal that they have yet to hear. Two turns include a poll.
  await nextTurn();
  await nextTurn();
  try {
    withLimits(undefined, (): unknown =>
      runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false }),
    );
  } catch (error) {
    if ((error as { code?: unknown }).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    process.emit("SIGINT", "SIGINT");
    throw new SiteError({ message: "the build was interrupted" });
  }
}
