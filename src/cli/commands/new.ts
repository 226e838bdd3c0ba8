import { join, resolve } from "node:path";
import { type Command, notEmpty } from "../command.js";
import { asArgument, printable } from "../format.js";
import type { Terminal } from "../terminal.js";

interface NewFlags {
  readonly theme?: boolean;
}

export const newCommand: Command = {
  name: "new",
  declare: (command) =>
    command
      .description("start a site, or a theme, in a new or empty folder")
      .argument("<dir>", "the folder", notEmpty)
      .option("--theme", "start a theme with a sample site"),
  run,
};

async function run(terminal: Terminal, dir: string, flags: NewFlags): Promise<boolean> {
  const kind = flags.theme ? "theme" : "site";
  const { copyStarter } = await import("../starters.js");
  for (const name of copyStarter(kind, dir)) terminal.print(`Kept your ${name}, and did not write the starter's.`);
  const site = asArgument(flags.theme ? join(dir, "example") : dir);
  terminal.print(`${terminal.paint("green", "Started")} a ${kind} in ${printable(resolve(dir))}. Next:`);
  terminal.print(`  ssg serve${site}  ${terminal.paint("dim", "# preview it as you edit")}`);
  terminal.print(`  ssg build${site}  ${terminal.paint("dim", "# write the finished site")}`);
  return true;
}
