// Builds a new site, and then keeps the code that V8 has compiled on the way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import { loadCompiled } from "../src/pipeline/code-cache.js";

async function warmUp(): Promise<void> {
  // The command tunes V8, and a run that starts with the usual flags would refuse code that was kept under others.
  v8.setFlagsFromString = () => {};
  const keepCompiled = loadCompiled();
  const { runProgram } = await import("../src/cli/program.js");
  const { copyStarter } = await import("../src/cli/starters.js");
  const site = mkdtempSync(join(tmpdir(), "ssg-warm-up-"));
  try {
    copyStarter("site", site);
    for (const text of ["", "- *One*\n\n> [Two](/)\n\n| a |\n| - |\n| b |"]) {
      writeFileSync(join(site, "content/more.md"), `---\ntitle: More\ntags: [a, b]\n---\n${text}`);
      process.exitCode ||= await runProgram(["build", site, "--quiet"]);
    }
    keepCompiled();
  } finally {
    rmSync(site, { recursive: true });
  }
}

void warmUp();
