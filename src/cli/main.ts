#!/usr/bin/env node
import { loadCompiled } from "../pipeline/code-cache.js";

// A pipe that closes early, as with `| head`, is no fault of the build.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

// Libraries are loaded lazily with require(). The program is loaded after this test, so that any Node gets as far as it.
if (process.features.require_module) {
  loadCompiled();
  void import("./program.js").then(async ({ runProgram }) => {
    process.exitCode = await runProgram(process.argv.slice(2));
    // Node would go on to free its memory piece by piece.
    process.once("beforeExit", () => process.exit());
  });
} else {
  const need = "ssg needs Node 20.19+, 22.13+ or 24+, which can require() an ES module";
  process.stderr.write(`error: ${need}. This Node, ${process.version}, cannot.\n`);
  process.exitCode = 1;
}
