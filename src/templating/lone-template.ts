/* One template with no site, in an environment as Python's Jinja makes it. */
import { statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { MarkdownIt } from "markdown-it";
import {
  Environment,
  FunctionLoader,
  StrictUndefined,
  TemplateError,
  type TemplateNotFound,
  type TemplatePosition,
  Undefined,
  type Variables,
  splitTemplatePath,
} from "../jinja/index.js";
import { createMarkdown } from "../markdown/converter.js";
import { readText } from "../sources/decode.js";
import { type Diagnostic, SiteError, type Warn, diagnosticAt } from "../sources/diagnostic.js";
import { findPlugins } from "./plugins/plugin-files.js";
import { provideData, runPlugin } from "./plugins/run-plugins.js";

const MOST_STEPS = 8;

export interface LoneOptions {
  readonly strict?: boolean;
  readonly trimBlocks?: boolean;
  readonly lstripBlocks?: boolean;
  readonly plugins: readonly string[];
}

/** Other templates are looked for beside `path`, and then in the working folder. */
export async function renderLone(
  path: string,
  text: string,
  variables: Variables,
  options: LoneOptions,
  warn: Warn,
): Promise<string> {
  const folders = [...new Set([dirname(path), "."])];
  const texts = new Map([[path, text]]);
  const environment = new Environment({
    loader: new FunctionLoader((name) => {
      const file = folders.map((folder) => join(folder, ...splitTemplatePath(name)).replaceAll(sep, "/")).find(isFile);
      if (file === undefined) return undefined;
      const source = readText(file, file, warn);
      texts.set(file, source);
      return [source, file];
    }),
    undefined: options.strict ? StrictUndefined : Undefined,
    trimBlocks: options.trimBlocks,
    lstripBlocks: options.lstripBlocks,
    extensions: ["do", "loopcontrols"],
    // For the sake of plugins' async functions.
    enableAsync: true,
  });
  await installPlugins(environment, options.plugins);
  try {
    return await environment.fromSource(text, { name: path, filename: path }).renderAsync(variables);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    throw error.cause instanceof SiteError ? error.cause : new SiteError(describe(error, texts, folders));
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** They are given what a site's plugins are, so that one module can serve both. */
async function installPlugins(environment: Environment, names: readonly string[]): Promise<void> {
  const plugins = await findPlugins(process.cwd(), names);
  const providers = new Map<string, () => Promise<unknown>>();
  let converter: MarkdownIt | undefined;
  for (const entry of plugins.entries) {
    await runPlugin(entry, plugins, {
      jinja: environment,
      get markdown() {
        return (converter ??= createMarkdown({ html: true, linkify: true, typographer: false }));
      },
      addData: (name, value) => void providers.set(name, () => provideData(entry, name, value)),
      volatile: (fn) => fn,
    });
  }
  const data = new Map<string, unknown>();
  for (const [name, provide] of providers) data.set(name, await provide());
  if (data.size > 0) environment.globals["data"] = data;
}

function describe(error: TemplateError, texts: ReadonlyMap<string, string>, folders: readonly string[]): Diagnostic {
  const { filename: path, lineno, column = 1, templates } = error as TemplateError & Partial<TemplateNotFound>;
  const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(" or ");
  const message = templates?.length ? `there is no template ${quoted(templates)} in ${quoted(folders)}` : error.message;
  const placeOf = (step: TemplatePosition): string => `${step.filename}:${step.lineno}`;
  const notes = error.chain.slice(0, MOST_STEPS).map((step) => `reached by the ${step.kind} at ${placeOf(step)}`);
  if (path === undefined || lineno === undefined) return { message, notes };
  return { ...diagnosticAt(path, texts.get(path) ?? "", lineno, column, message), notes };
}
