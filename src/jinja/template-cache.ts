import type { Environment } from "./environment.js";
import type { BaseLoader } from "./loaders/base-loader.js";
import type { Variables } from "./runtime/context.js";
import type { Template } from "./template.js";

/** An environment's loaded templates. When it is full, the one that has gone unused the longest is dropped. */
export class TemplateCache {
  readonly capacity: number;
  /** In the order of their last use. */
  readonly #entries = new Map<string, { loader: BaseLoader; template: Template }>();

  constructor(capacity = 400) {
    this.capacity = capacity < 0 ? Infinity : capacity;
  }

  get size(): number {
    return this.#entries.size;
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  clear(): void {
    this.#entries.clear();
  }

  /** @internal */
  load(environment: Environment, name: string, globals: Variables | undefined): Template {
    const loader = environment.requireLoader();
    let entry = this.#entries.get(name);
    if (entry?.loader !== loader || (environment.autoReload && !entry.template.isUpToDate)) {
      entry = { loader, template: loader.load(environment, name, globals) };
    } else if (globals) {
      Object.assign(entry.template.globals, globals);
    }
    this.#entries.delete(name);
    this.#entries.set(name, entry);
    if (this.#entries.size > this.capacity) this.#entries.delete(this.#entries.keys().next().value!);
    return entry.template;
  }
}
