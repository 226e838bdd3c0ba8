import type { BytecodeCache } from "./bytecode/bytecode-cache.js";
import type { ExtensionSpecifier } from "./extensions/registry.js";
import type { BaseLoader } from "./loaders/base-loader.js";
import { camelCase } from "./python-arguments.js";
import type { Variables } from "./runtime/context.js";
import type { Target } from "./runtime/program.js";
import { DEFAULT_SYNTAX, type SyntaxOptions } from "./syntax/delimiters.js";
import type { Code } from "./template-code.js";
import type { Template } from "./template.js";
import type { HostFunction } from "./values/calls/calling.js";
import { Undefined, type UndefinedClass } from "./values/undefined.js";

/** The options that an environment keeps as properties of the same name. */
export interface Settings extends SyntaxOptions {
  /** Work out constant expressions while compiling. */
  optimized: boolean;
  undefined: UndefinedClass;
  /** Changes each value that `{{ ... }}` prints. It may be marked with `passContext` or its kin. */
  finalize: HostFunction | null;
  autoescape: boolean | ((name: string | undefined) => boolean);
  loader: BaseLoader | null;
  /** Ask the loader whether a cached template is still up to date each time that it is used. */
  autoReload: boolean;
  bytecodeCache: BytecodeCache | null;
  /** Allow `renderAsync` and `generateAsync`, and compile templates for them first. */
  enableAsync: boolean;
}

export interface EnvironmentOptions extends Partial<Settings> {
  extensions?: readonly ExtensionSpecifier[];
  /** How many templates to keep: 400 by default, 0 for none, -1 for all. */
  cacheSize?: number;
}

export interface CompileOptions {
  name?: string | null | undefined;
  filename?: string | null | undefined;
  /** In place of the environment's setting. */
  autoescape?: boolean | undefined;
}

export interface SourceOptions extends CompileOptions {
  /** Tells whether the source is still current. */
  uptodate?: (() => boolean) | null | undefined;
  globals?: Variables | null | undefined;
  templateClass?: typeof Template | null | undefined;
  /** Put off compiling, and with it any syntax error, until the template is used. */
  lazy?: boolean;
  /** @internal */
  precompiled?: Partial<Record<Target, Code>> | undefined;
}

export interface ListTemplatesOptions {
  extensions?: readonly string[];
  filterFunc?: (name: string) => boolean;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  ...DEFAULT_SYNTAX,
  optimized: true,
  undefined: Undefined,
  finalize: null,
  autoescape: false,
  loader: null,
  autoReload: true,
  bytecodeCache: null,
  enableAsync: false,
};

/** The settings that the options give, on top of `base`. A misspelt or impossible option is refused. */
export function settingsFrom(options: EnvironmentOptions, base: Readonly<Settings>): Settings {
  for (const key of Object.keys(options)) {
    if (Object.hasOwn(DEFAULT_SETTINGS, key) || key === "extensions" || key === "cacheSize") continue;
    const meant = camelCase(key);
    throw new TypeError(`unknown option '${key}'${meant === key ? "" : `; options are in camelCase: '${meant}'`}`);
  }
  const keys = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];
  const entries = keys.map((key) => [key, options[key] === undefined ? base[key] : options[key]]);
  const settings = Object.fromEntries(entries) as Settings;
  check(settings);
  return settings;
}

function check(settings: Settings): void {
  const starts = [settings.blockStartString, settings.variableStartString, settings.commentStartString];
  if (new Set(starts).size < starts.length) {
    throw new TypeError("block, variable and comment start strings must be different");
  }
  if (
    [...starts, settings.blockEndString, settings.variableEndString, settings.commentEndString].some((text) => !text)
  ) {
    throw new TypeError("a delimiter cannot be empty");
  }
  if (!["\n", "\r\n", "\r"].includes(settings.newlineSequence)) {
    throw new TypeError(String.raw`newlineSequence must be '\n', '\r\n' or '\r'`);
  }
  if (settings.undefined !== Undefined && !(settings.undefined?.prototype instanceof Undefined)) {
    throw new TypeError("the option 'undefined' must be Undefined or a subclass of it");
  }
}
