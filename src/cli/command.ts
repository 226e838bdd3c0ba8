import { type Command as Declaration, InvalidArgumentError } from "commander";
import type { Terminal } from "./terminal.js";

/** One command of `ssg`. Every run declares them all, so each imports the code that does its work only in `run`. */
export interface Command {
  readonly name: string;
  /** Adds the description, arguments and options. */
  declare(command: Declaration): unknown;
  /** Takes the arguments, then the options. False is exit code 1. */
  run(terminal: Terminal, ...values: never[]): Promise<boolean>;
}

export function withSiteOptions(command: Declaration): Declaration {
  return command
    .argument("[dir]", "the site's folder", ".")
    .option("--drafts", "include drafts")
    .option("--future", "include pages dated after now");
}

/** An unset variable in a script must not mean the working folder, or every address. */
export function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return text;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
