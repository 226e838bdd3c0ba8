import { createRequire } from "node:module";
import type * as Commander from "commander";
import { programVersion } from "../pipeline/version.js";
import { SiteError } from "../sources/diagnostic.js";
import type { BuildFlags } from "./build-command.js";
import type { CheckFlags } from "./check-command.js";
import type { NewFlags } from "./new-command.js";
import type { ServeFlags } from "./serve-command.js";
import { Terminal } from "./terminal.js";

// Importing a CommonJS package would first load Node's scanner for its exports.
const { Command, CommanderError, InvalidArgumentError } = createRequire(import.meta.url)(
  "commander",
) as typeof Commander;

const WRONG_CALL = 2;
const SITE_ARGUMENT = ["[dir]", "the site's folder", "."] as const;

/** Runs a command line, and gives its exit code. Each command's code is loaded only when it runs. */
export async function runProgram(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  let isOk = true;
  const program = new Command("ssg")
    .description("A fast, incremental static site generator driven by real Jinja templates.")
    .version(programVersion())
    .showHelpAfterError('Run "ssg --help" for the commands and their options.')
    .exitOverride();

  program
    .command("new")
    .description("start a site, or a theme, in a new or empty folder")
    .argument("<dir>", "the folder", notEmpty)
    .option("--theme", "start a theme with a sample site")
    .action(async (dir: string, flags: NewFlags) => {
      isOk = await (await import("./new-command.js")).runNew(dir, flags, terminal);
    });

  withPublishingFlags(program.command("build").description("build the site, rendering only what has changed"))
    .option("-o, --output <folder>", "where to write the site (default: public)", notEmpty)
    .option("--base-url <url>", "in place of base_url in site.yaml")
    .option("--force", "ignore the cache")
    .option("--strict", "fail if there are warnings")
    .option("--explain", "say why each output was rendered")
    .option("--threads <count>", "the most threads to use (default: one for each core)", wholeNumber(1, 1024))
    .option("--json", "print the result as one JSON object")
    .option("-q, --quiet", "print only warnings and errors")
    .action(async (dir: string, flags: BuildFlags) => {
      isOk = await (await import("./build-command.js")).runBuild(dir, flags, terminal);
    });

  withPublishingFlags(program.command("serve").description("preview the site, and reload the browser on every change"))
    .option("-p, --port <number>", "0 picks a free one (default: 4000, or the next free one)", wholeNumber(0, 65_535))
    .option("--host <address>", "the address to listen on (default: 127.0.0.1)", notEmpty)
    .option("--open", "open the site in a browser")
    .action(async (dir: string, flags: ServeFlags) => {
      isOk = await (await import("./serve-command.js")).runServe(dir, flags, terminal);
    });

  withPublishingFlags(program.command("check").description("find faults in templates and links, writing no output"))
    .option("--json", "print the result as one JSON object")
    .action(async (dir: string, flags: CheckFlags) => {
      isOk = await (await import("./check-command.js")).runCheck(dir, flags, terminal);
    });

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

function withPublishingFlags(command: Commander.Command): Commander.Command {
  return command
    .argument(...SITE_ARGUMENT)
    .option("--drafts", "include drafts")
    .option("--future", "include pages dated after now");
}

/** An unset variable in a script must not mean the working folder, or every address. */
function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return text;
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
