import type { InspectOptions } from "../../inspect/inspect.js";
import { type Command, notEmpty } from "../command.js";
import { printable } from "../format.js";
import type { Terminal } from "../terminal.js";

export const inspectCommand: Command = {
  name: "inspect",
  declare: (command) =>
    command
      .description("show what the templates of one page see")
      .argument("<page>", "its file or its URL", notEmpty)
      .argument("[expression]", "show only the value of this Jinja expression")
      .option("--site <dir>", "the site's folder", notEmpty, ".")
      .option("--drafts", "include drafts")
      .option("--future", "include pages dated after now")
      .option("--json", "print the result as JSON"),
  run,
};

async function run(
  terminal: Terminal,
  page: string,
  expression: string | undefined,
  { site, ...options }: InspectOptions & { readonly site: string },
): Promise<boolean> {
  const { inspect } = await import("../../inspect/inspect.js");
  const { text, errors } = await inspect(site, page, { ...options, expression });
  terminal.diagnostics({ errors, warnings: [] });
  if (text !== undefined) terminal.print(options.json === true ? text : printable(text));
  return errors.length === 0;
}
