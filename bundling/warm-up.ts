// Builds a new site, and then keeps the code that V8 has compiled on the way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCompiled } from "../src/pipeline/code-cache.js";

async function warmUp(): Promise<void> {
  const keepCompiled = loadCompiled();
  const { runProgram } = await import("../src/cli/program.js");
  const { build } = await import("../src/pipeline/build.js");
  const { copyStarter } = await import("../src/cli/starters.js");
  const site = mkdtempSync(join(tmpdir(), "ssg-warm-up-"));
  try {
    copyStarter("site", site);
    for (const text of ["", "- *One*\n\n> [Two](/)\n\n| a |\n| - |\n| b |"]) {
      writeFileSync(join(site, "content/more.md"), `---\ntitle: More\ntags: [a, b]\n---\n${text}`);
      await build(site);
    }
    // With nothing left to do, the command sets no flags of V8, under which other runs would refuse the code.
    process.exitCode = await runProgram(["build", site, "--quiet"]);
    keepCompiled();
  } finally {
    rmSync(site, { recursive: true });
  }
}

void warmUp();
