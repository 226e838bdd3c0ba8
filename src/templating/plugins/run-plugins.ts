import { TemplateRuntimeError } from "../../jinja/index.js";
import { type CallContext, type Keywords, callValue, passContext, withParameters } from "../../jinja/values/index.js";
import { SiteError, messageOf } from "../../sources/diagnostic.js";
import type { Engines } from "../engines.js";
import { type ClosureReader, closureReader } from "./closed-over.js";
import { forgetImported, importPlugin } from "./importing.js";
import type { PluginFile, PluginFiles } from "./plugin-files.js";
import { PluginGlobals } from "./plugin-globals.js";
import { digestOfJinja, observeMarkdown } from "./plugin-setup.js";
import type { PluginApi } from "./plugin.js";

/** What running the plugins added, besides their changes to the engines. */
export interface PluginEffects {
  /** Each reports its own failure as a fault of its plugin. */
  readonly data: Map<string, () => Promise<unknown>>;
  readonly globals: PluginGlobals;
  /** The digest of how they set up Jinja. NaN if there is no telling. */
  jinjaDigest: number;
  /** The same for Markdown. Undefined if they left it alone, so that worker threads can do without them. */
  markdownDigest: (() => number) | undefined;
}

export async function runPlugins(plugins: PluginFiles, engines: Engines): Promise<PluginEffects> {
  const effects: PluginEffects = {
    data: new Map(),
    globals: new PluginGlobals(engines.environment),
    jinjaDigest: 0,
    markdownDigest: undefined,
  };
  if (plugins.entries.length === 0) return effects;
  const closedOver = await closureReader(plugins.files);
  forgetImported(plugins);
  for (const entry of plugins.entries) {
    await effects.globals.around(() => runPlugin(entry, plugins, apiFor(entry, engines, effects, closedOver)));
  }
  const { filters, tests, globals } = engines.environment;
  for (const table of [filters, tests, globals] as Record<string, unknown>[]) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(table))) {
      if (isAsync(value)) table[name] = refusal(`"${name}"`);
    }
  }
  effects.jinjaDigest = digestOfJinja(engines.environment, closedOver);
  return effects;
}

export async function runPlugin(entry: PluginFile, plugins: PluginFiles, api: PluginApi): Promise<void> {
  await attempt(entry, "the plugin failed", async () => {
    const plugin = await importPlugin(entry.file, plugins);
    if (typeof plugin !== "function") throw new Error("it must have a function as its default export");
    await plugin(api);
  });
}

function isAsync(value: unknown): boolean {
  return typeof value === "function" && value.constructor.name === "AsyncFunction";
}

/** Stands in for an async function, whose promise would be printed, and whose failure would end the process. */
function refusal(name: string): () => never {
  // Taking the context keeps the call from being folded into compiled code.
  return passContext(() => {
    throw new TemplateRuntimeError(`${name} is async, and templates cannot wait; fetch with ssg.addData instead`);
  });
}

function apiFor(entry: PluginFile, engines: Engines, effects: PluginEffects, closedOver: ClosureReader): PluginApi {
  return {
    jinja: engines.environment,
    get markdown() {
      effects.markdownDigest ??= observeMarkdown(engines.markdown(), closedOver);
      return engines.markdown();
    },
    addData: (name, value) =>
      void effects.data.set(name, () => effects.globals.around(() => provideData(entry, name, value))),
    volatile(fn) {
      if (isAsync(fn)) return refusal("this function");
      // Taking the context keeps a call with constant arguments from being folded into compiled code.
      const call = (context: CallContext, args: unknown[], keywords: Keywords): unknown => {
        engines.environment.host.lookups.note("volatile", entry.name);
        return callValue(context, fn, args, keywords);
      };
      return withParameters(["*args", "**kwargs"], passContext(call));
    },
  };
}

export function provideData(entry: PluginFile, name: string, value: unknown): Promise<unknown> {
  return attempt(entry, `the plugin could not provide data.${name}`, () =>
    typeof value === "function" ? value() : value,
  );
}

async function attempt(entry: PluginFile, failure: string, work: () => unknown): Promise<unknown> {
  try {
    return await work();
  } catch (error) {
    const path = entry.name.replace(/^\.\//, "");
    throw new SiteError({ path, ...positionIn(entry, error), message: `${failure}: ${messageOf(error)}` });
  }
}

function positionIn({ file }: PluginFile, error: unknown): { line?: number; column?: number } {
  const basename = file.split(/[\\/]/).at(-1) ?? "";
  const frame = error instanceof Error ? error.stack?.split("\n").find((line) => line.includes(`/${basename}?`)) : "";
  const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame ?? "") ?? [];
  return line === undefined ? {} : { line: Number(line), column: Number(column) };
}
