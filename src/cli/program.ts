import { CommanderError, Command as Program } from "commander";
import { programVersion } from "../pipeline/version.js";
import { SiteError } from "../sources/diagnostic.js";
import type { Command } from "./command.js";
import { buildCommand } from "./commands/build.js";
import { checkCommand } from "./commands/check.js";
import { importCommand } from "./commands/import.js";
import { inspectCommand } from "./commands/inspect.js";
import { lspCommand } from "./commands/lsp.js";
import { newCommand } from "./commands/new.js";
import { renderCommand } from "./commands/render.js";
import { serveCommand } from "./commands/serve.js";
import { Terminal } from "./terminal.js";

const COMMANDS: readonly Command[] = [
  // In the order of `ssg --help`.
  newCommand,
  importCommand,
  buildCommand,
  serveCommand,
  checkCommand,
  inspectCommand,
  lspCommand,
  renderCommand,
];

const WRONG_CALL = 2;

/** Runs a command line, and gives its exit code. */
export async function runProgram(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  let isOk = true;
  const program = new Program("ssg")
    .description("A fast, incremental static site generator driven by real Jinja templates.")
    .version(programVersion())
    .showHelpAfterError('Run "ssg --help" for the commands and their options.')
    .exitOverride();
  for (const command of COMMANDS) {
    command.declare(
      program.command(command.name).action(async (...values: unknown[]) => {
        isOk = await command.run(terminal, ...(values as never[]));
      }),
    );
  }

  try {
    await program.parseAsync(args, { from: "user" });
    return isOk ? 0 : 1;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    if (!(error instanceof SiteError)) throw error;
    terminal.diagnostics({ errors: [error.diagnostic], warnings: [] });
    return 1;
  }
}
