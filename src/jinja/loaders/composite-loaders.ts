import type { Environment } from "../environment.js";
import { TemplateNotFound } from "../errors.js";
import { optionsOf } from "../python-arguments.js";
import type { Variables } from "../runtime/context.js";
import type { Template } from "../template.js";
import { BaseLoader, type TemplateSource } from "./base-loader.js";
import { entriesOf, lookUp, type Table } from "./memory-loaders.js";

/** A loader that hands each name on to another. */
abstract class CompositeLoader extends BaseLoader {
  /** The loaders that may have the template, each with its own name for it. */
  protected abstract candidates(name: string): [loader: BaseLoader, localName: string][];

  override getSource(environment: Environment, name: string): TemplateSource {
    return this.#first(name, (loader, localName) => loader.getSource(environment, localName));
  }

  override load(environment: Environment, name: string, globals?: Variables): Template {
    return this.#first(name, (loader, localName) => loader.load(environment, localName, globals));
  }

  #first<T>(name: string, ask: (loader: BaseLoader, localName: string) => T): T {
    for (const [loader, localName] of this.candidates(name)) {
      try {
        return ask(loader, localName);
      } catch (error) {
        if (!(error instanceof TemplateNotFound)) throw error;
      }
    }
    throw new TemplateNotFound(name);
  }
}

/** Tries several loaders in turn. */
export class ChoiceLoader extends CompositeLoader {
  constructor(readonly loaders: BaseLoader[]) {
    super();
  }

  override listTemplates(): string[] {
    return [...new Set(this.loaders.flatMap((loader) => loader.listTemplates()))].sort();
  }

  protected candidates(name: string): [BaseLoader, string][] {
    return this.loaders.map((loader) => [loader, name]);
  }
}

/** Picks a loader by the start of the name: `blog/post.html` is `post.html` of the loader `blog`. */
export class PrefixLoader extends CompositeLoader {
  readonly delimiter: string;

  constructor(
    readonly mapping: Table<BaseLoader>,
    ...options: [{ delimiter?: string }?]
  ) {
    super();
    this.delimiter = optionsOf(options, "delimiter").delimiter ?? "/";
  }

  /** The loader for a name, and the rest of the name. */
  getLoader(name: string): [loader: BaseLoader, localName: string] {
    const end = name.indexOf(this.delimiter);
    const loader = end === -1 ? undefined : lookUp(this.mapping, name.slice(0, end));
    if (!loader) throw new TemplateNotFound(name);
    return [loader, name.slice(end + this.delimiter.length)];
  }

  override listTemplates(): string[] {
    return entriesOf(this.mapping).flatMap(([prefix, loader]) =>
      loader.listTemplates().map((name) => prefix + this.delimiter + name),
    );
  }

  protected candidates(name: string): [BaseLoader, string][] {
    return [this.getLoader(name)];
  }
}
