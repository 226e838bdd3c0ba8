import type { MarkdownIt } from "markdown-it";
import type { Environment } from "../../jinja/index.js";

/** What a plugin is given. */
export interface PluginApi {
  /** The site's template environment: add filters, tests, globals and extensions. */
  readonly jinja: Environment;
  /** The site's markdown-it. */
  readonly markdown: MarkdownIt;
  /** Provides `data.NAME`. A function is called, and awaited, at the start of every build. */
  addData(name: string, value: unknown): void;
  /** Marks a filter, test or function whose result can change by itself: the pages that call it are always rendered. */
  volatile(fn: (...args: never[]) => unknown): (...args: never[]) => unknown;
}

/** The default export of a module listed under `plugins`. */
export type Plugin = (ssg: PluginApi) => unknown;
