import { InvalidArgumentError } from "commander";
import { type Command, notEmpty } from "../command.js";
import type { RenderFlags } from "../render-file.js";

export const renderCommand: Command = {
  name: "render",
  declare: (command) =>
    command
      .description("render one template with data, without a site")
      .argument("<template>", "its file, or - for standard input", notEmpty)
      .option("-d, --data <file>", "variables from YAML, JSON or TOML, or - for standard input (repeatable)", listed)
      .option("-D, --define <key=value>", "one variable, as text (repeatable)", definition)
      .option("--plugin <module>", "a module that adds filters, tests or globals (repeatable)", listed)
      .option("--strict", "make the use of an undefined value an error")
      .option("--trim-blocks", "drop the line end after a block tag")
      .option("--lstrip-blocks", "drop the indentation before a block tag")
      .option("-o, --output <file>", "write there instead of to standard output", notEmpty),
  async run(terminal, template: string, flags: RenderFlags) {
    const { renderFile } = await import("../render-file.js");
    await renderFile(template, flags, (warning) => terminal.diagnostics({ warnings: [warning], errors: [] }));
    return true;
  },
};

function listed(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, notEmpty(text)];
}

function definition(text: string, earlier: RenderFlags["define"] = []): RenderFlags["define"] {
  const [, key, value = ""] = /^([\p{XID_Start}_]\p{XID_Continue}*)=(.*)$/su.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("It must be a variable's name, =, and the value.");
  return [...earlier, [key, value]];
}
