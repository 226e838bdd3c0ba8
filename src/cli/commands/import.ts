import { resolve } from "node:path";
import { type Command, notEmpty } from "../command.js";
import { asArgument, counted, printable } from "../format.js";
import type { Terminal } from "../terminal.js";

export const importCommand: Command = {
  name: "import",
  declare: (command) =>
    command
      .description("convert a Jekyll, Hugo, Zola or Pelican site into a new one")
      .argument("<from>", "the old site's folder, which is not changed", notEmpty)
      .argument("<to>", "a new or empty folder", notEmpty),
  run,
};

async function run(terminal: Terminal, from: string, to: string): Promise<boolean> {
  const { startIn } = await import("../vacant-folder.js");
  const { importSite } = await import("../../importers/import-site.js");
  const { generator, pages, drafts, files, notes } = startIn(to, "site", () => importSite(from, to));
  if (notes.length > 0) terminal.print(`Not converted, by file and line in ${printable(from)}:`);
  for (const { path, line, message } of notes) {
    const place = [path, line].filter(Boolean).join(":");
    terminal.print(`  ${place && `${terminal.paint("yellow", printable(place))}: `}${printable(message)}`);
  }
  const what = `${counted(pages - drafts, "page")}, ${counted(drafts, "draft")} and ${counted(files, "other file")}`;
  terminal.print(
    `${terminal.paint("green", "Imported")} ${what} from ${generator} into ${printable(resolve(to))}. Next:`,
  );
  terminal.print(`  ssg serve${asArgument(to)}  ${terminal.paint("dim", "# look it over")}`);
  terminal.print(`  ssg check${asArgument(to)}  ${terminal.paint("dim", "# find dead links")}`);
  return true;
}
