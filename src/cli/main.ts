#!/usr/bin/env node
import { runProgram } from "./program.js";

// A pipe that closes early, as with `| head`, is no fault of the build.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.exitCode = await runProgram(process.argv.slice(2));
