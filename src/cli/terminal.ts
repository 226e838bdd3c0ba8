import type { Progress } from "../pipeline/report.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import { type Paint, formatDiagnostic, paintFor, printable } from "./format.js";

/** A build that is over sooner than this shows no bar. */
const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 80;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\u001b[K";

const STEP_NAMES: Readonly<Record<Progress["step"], string>> = {
  waiting: "Waiting for another build of this site…",
  reading: "Reading",
  rendering: "Rendering",
  images: "Resizing images",
  search: "Indexing",
};

/** Results go to standard output; diagnostics and progress to standard error. */
export class Terminal {
  /** For text on standard output. */
  readonly paint: Paint = paintFor(process.stdout);
  private hasBar = false;
  private nextDrawAt = performance.now() + QUIET_MILLISECONDS;

  print(line: string): void {
    this.clearProgress();
    process.stdout.write(`${line}\n`);
  }

  /** A line on standard error that is about no one file. */
  complain(line: string): void {
    this.clearProgress();
    process.stderr.write(`${printable(line)}\n`);
  }

  diagnostics({ warnings, errors }: Readonly<Record<"warnings" | "errors", readonly Diagnostic[]>>): void {
    this.clearProgress();
    const paint = paintFor(process.stderr);
    for (const warning of warnings) process.stderr.write(formatDiagnostic(warning, "warning", paint));
    for (const error of errors) process.stderr.write(formatDiagnostic(error, "error", paint));
  }

  progress({ step, done, total }: Progress): void {
    if (step === "waiting") return this.complain(STEP_NAMES.waiting);
    if (!process.stderr.isTTY || process.env["TERM"] === "dumb" || performance.now() < this.nextDrawAt) return;
    this.nextDrawAt = performance.now() + REDRAW_MILLISECONDS;
    const filled = Math.round((BAR_WIDTH * done) / total);
    const line = `${STEP_NAMES[step]} ${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.hasBar = true;
  }

  clearProgress(): void {
    if (this.hasBar) process.stderr.write(ERASE_LINE);
    this.hasBar = false;
  }
}
