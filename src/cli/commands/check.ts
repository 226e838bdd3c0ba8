import type { CheckOptions, CheckReport } from "../../check/check.js";
import { type Command, withSiteOptions } from "../command.js";
import { counted, formatDuration } from "../format.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends Omit<CheckOptions, "onProgress"> {
  readonly json?: boolean;
}

export const checkCommand: Command = {
  name: "check",
  declare: (command) =>
    withSiteOptions(command.description("find faults in templates and links, writing no output")).option(
      "--json",
      "print the result as one JSON object",
    ),
  run,
};

async function run(terminal: Terminal, dir: string, flags: CheckFlags): Promise<boolean> {
  const { check } = await import("../../check/check.js");
  const { json = false, ...options } = flags;
  const report = await check(dir, { ...options, onProgress: (step) => terminal.progress(step) });
  terminal.diagnostics(report);
  if (!report.ok) terminal.complain(describeFailure(report));
  if (json) terminal.print(JSON.stringify(report, undefined, 2));
  else if (report.ok) {
    terminal.print(`${terminal.paint("green", "Checked")} in ${formatDuration(performance.now())}: no faults found`);
  }
  return report.ok;
}

function describeFailure({ errors, warnings }: CheckReport): string {
  const counts = [
    ...(errors.length > 0 ? [counted(errors.length, "error")] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
  ];
  return `The check found ${counts.join(" and ")}.`;
}
