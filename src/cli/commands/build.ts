import { relative } from "node:path";
import type { BuildOptions, BuildReport, Progress } from "../../pipeline/report.js";
import { type Command, notEmpty, wholeNumber, withSiteOptions } from "../command.js";
import { compilerTuning } from "../compiler-tuning.js";
import { counted, formatDuration, printable } from "../format.js";
import type { Terminal } from "../terminal.js";

interface BuildFlags extends Omit<BuildOptions, "onProgress"> {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export const buildCommand: Command = {
  name: "build",
  declare: (command) =>
    withSiteOptions(command.description("build the site, rendering only what has changed"))
      .option("-o, --output <folder>", "where to write the site (default: public)", notEmpty)
      .option("--base-url <url>", "in place of base_url in site.yaml")
      .option("--force", "ignore the cache")
      .option("--strict", "fail if there are warnings")
      .option("--explain", "say why each output was rendered")
      .option("--threads <count>", "the most threads to use (default: one for each core)", wholeNumber(1, 1024))
      .option("--json", "print the result as one JSON object")
      .option("-q, --quiet", "print only warnings and errors"),
  run,
};

async function run(terminal: Terminal, dir: string, flags: BuildFlags): Promise<boolean> {
  const { build } = await import("../../pipeline/build.js");
  const { json = false, quiet = false, ...options } = flags;
  const tune = compilerTuning();
  const onProgress = (progress: Progress): void => {
    tune(progress);
    if (!quiet) terminal.progress(progress);
  };
  const report = await build(dir, { ...options, onProgress });
  if (!json) {
    for (const [path, reason] of Object.entries(report.reasons ?? {})) terminal.print(printable(`${path}: ${reason}`));
  }
  terminal.diagnostics(report);
  if (!report.ok) terminal.complain(describeFailure(report));
  if (json) terminal.print(JSON.stringify(report, undefined, 2));
  else if (report.ok && !quiet) terminal.print(`${terminal.paint("green", "Built")} ${summarize(report)}`);
  return report.ok;
}

function describeFailure({ errors, warnings }: BuildReport): string {
  if (errors.length > 0) return `The build failed with ${counted(errors.length, "error")}.`;
  return `The build failed: --strict allows no warnings, and there ${warnings.length === 1 ? "is 1" : `are ${warnings.length}`}.`;
}

function summarize({ counts, output = "", rendered, written, removed, warnings }: BuildReport): string {
  const work = [`${rendered.length} rendered`, `${written.length} written`];
  if (removed.length > 0) work.push(`${removed.length} removed`);
  const leftOut = [
    ...(counts.drafts > 0 ? [counted(counts.drafts, "draft")] : []),
    ...(counts.future > 0 ? [counted(counts.future, "future page")] : []),
  ];
  const near = relative(".", output);
  return [
    `${counted(counts.pages, "page")} into ${near.startsWith("..") ? output : near || "."} in ${formatDuration(performance.now())} (${work.join(", ")})`,
    ...(leftOut.length > 0 ? [`left out ${leftOut.join(" and ")}`] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
  ].join("; ");
}
