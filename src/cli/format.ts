import { resolve, sep } from "node:path";
import type { Diagnostic } from "../sources/diagnostic.js";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
const EXCERPT_WIDTH = 110;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colours text for a terminal, unless `NO_COLOR` asks otherwise. `FORCE_COLOR` colours it for a pipe too. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
  const isWanted = FORCE_COLOR === "" ? stream.isTTY && TERM !== "dumb" : FORCE_COLOR !== "0";
  return NO_COLOR === "" && isWanted ? (style, text) => `\u001b[${STYLES[style]}m${text}\u001b[0m` : (_, text) => text;
}

/** Text from a site's files must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

/** `path:line:column: message`, an excerpt with a caret, and the notes. */
export function formatDiagnostic(diagnostic: Diagnostic, severity: "error" | "warning", paint: Paint): string {
  const { path, line, column, message, notes = [] } = diagnostic;
  const colour = severity === "error" ? "red" : "yellow";
  const place = [path, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(":");
  const head = path === undefined ? "" : paint("bold", `${printable(place)}: `);
  // An error at a place needs no label.
  const label = severity === "error" && path !== undefined ? "" : `${paint(colour, `${severity}:`)} `;
  const text = label === "" ? paint(colour, printable(message)) : printable(message);
  const lines = [head + label + text, ...excerptLines(diagnostic, (caret) => paint(colour, caret))];
  return `${[...lines, ...notes.map((note) => paint("dim", `  ${printable(note)}`))].join("\n")}\n`;
}

function excerptLines({ excerpt, line, column }: Diagnostic, paint: (caret: string) => string): string[] {
  if (excerpt === undefined || line === undefined) return [];
  const at = (column ?? 1) - 1;
  const start = excerpt.length > EXCERPT_WIDTH ? Math.max(0, at - EXCERPT_WIDTH / 2) : 0;
  const opening = start > 0 ? "…" : "";
  const shown =
    opening + excerpt.slice(start, start + EXCERPT_WIDTH) + (excerpt.length > start + EXCERPT_WIDTH ? "…" : "");
  const source = `  ${line} | ${printable(shown)}`;
  if (column === undefined) return [source];
  // Tabs stay tabs, so that the caret lines up whatever their width.
  const indent = (opening + excerpt.slice(start, at)).replace(/[^\t]/gu, " ");
  return [source, `  ${" ".repeat(String(line).length)} | ${indent}${paint("^")}`];
}

/** "1 page", "1,204 pages". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** The folder as it would be typed after a command, where the current one goes without saying. */
export function asArgument(dir: string): string {
  if (resolve(dir) === resolve(".")) return "";
  const path = printable(dir).replaceAll(sep, "/");
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(path) ? ` ${path}` : ` "${path.replace(/["$`\\]/g, "\\$&")}"`;
}
