import { createRequire } from "node:module";
import type * as Commander from "commander";
import type { Terminal } from "./terminal.js";

// Importing a CommonJS package would first load Node's scanner for its exports.
export const commander = createRequire(import.meta.url)("commander") as typeof Commander;

/** One command of `ssg`. Every run declares them all, so each imports the code that does its work only in `run`. */
export interface Command {
  readonly name: string;
  /** Adds the description, arguments and options. */
  declare(command: Commander.Command): unknown;
  /** Takes the arguments, then the options. False is exit code 1. */
  run(terminal: Terminal, ...values: never[]): Promise<boolean>;
}

export function withSiteOptions(command: Commander.Command): Commander.Command {
  return command
    .argument("[dir]", "the site's folder", ".")
    .option("--drafts", "include drafts")
    .option("--future", "include pages dated after now");
}

/** An unset variable in a script must not mean the working folder, or every address. */
export function notEmpty(text: string): string {
  if (text.trim() === "") throw new commander.InvalidArgumentError("It cannot be empty.");
  return text;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new commander.InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
