import { relative } from "node:path";
import { build } from "../pipeline/build.js";
import type { BuildOptions, BuildReport, Progress } from "../pipeline/report.js";
import { compilerTuning } from "./compiler-tuning.js";
import { counted, formatDuration, printable } from "./format.js";
import type { Terminal } from "./terminal.js";

export interface BuildFlags extends Omit<BuildOptions, "onProgress"> {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export async function runBuild(dir: string, flags: BuildFlags, terminal: Terminal): Promise<boolean> {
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
