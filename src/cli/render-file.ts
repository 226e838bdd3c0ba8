import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { parseData } from "../sources/data.js";
import { decodeText, readText } from "../sources/decode.js";
import { SiteError, type Warn } from "../sources/diagnostic.js";
import { changeable, readData } from "../sources/read-data.js";
import { describeSystemError } from "../sources/system-errors.js";
import { type LoneOptions, renderLone } from "../templating/lone-template.js";

export interface RenderFlags extends Omit<LoneOptions, "plugins"> {
  readonly data?: readonly string[];
  readonly define?: readonly (readonly [key: string, value: string])[];
  readonly plugin?: readonly string[];
  readonly output?: string;
}

const STANDARD = "-";
const INPUT_NAME = "<stdin>";

/** The work of `ssg render`. Nothing is written unless the whole template renders. */
export async function renderFile(template: string, flags: RenderFlags, warn: Warn): Promise<void> {
  const { data = [], define = [], plugin: plugins = [], output = STANDARD } = flags;
  const inputs = [template, ...data, ...plugins];
  if (inputs.filter((input) => input === STANDARD).length > 1) {
    throw new SiteError({ message: "standard input can give the template or the data, but not both" });
  }
  if (output !== STANDARD && inputs.some((input) => isSameFile(input, output))) {
    throw new SiteError({ path: output, message: "this is one of the inputs, and the output would replace it" });
  }
  const piped = inputs.includes(STANDARD) ? decodeText(await buffer(process.stdin), INPUT_NAME, warn) : "";
  const [path, source] = template === STANDARD ? [INPUT_NAME, piped] : [template, readText(template, template, warn)];
  const variables = Object.fromEntries([...data.flatMap((file) => variablesIn(file, piped, warn)), ...define]);
  const text = await renderLone(path, source, variables, { ...flags, plugins }, warn);
  // Jinja drops a template's last line end, and a text file should have one.
  write(output, source.endsWith("\n") && /[^\n]$/.test(text.slice(-1)) ? `${text}\n` : text);
}

function variablesIn(file: string, piped: string, warn: Warn): [string, unknown][] {
  const path = file === STANDARD ? `${INPUT_NAME}.${/^\s*\{\s*"/.test(piped) ? "json" : "yaml"}` : file;
  const value = file === STANDARD ? changeable(parseData(piped, path, warn)) : readData(file, { onWarning: warn });
  if (value instanceof Map) return [...value];
  if (value === null) return [];
  throw new SiteError({ path, message: "this file must hold keys and values, as its keys become the variables" });
}

function isSameFile(one: string, other: string): boolean {
  try {
    return realpathSync(one) === realpathSync(other);
  } catch {
    return false;
  }
}

function write(output: string, text: string): void {
  if (output === STANDARD) return void process.stdout.write(text);
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    throw new SiteError({ path: output, message: `cannot write: ${describeSystemError(error)}` });
  }
}
