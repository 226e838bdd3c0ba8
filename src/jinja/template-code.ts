import type { Bucket } from "./bytecode/bytecode-cache.js";
import { codeVariant } from "./bytecode/variant.js";
import type { Environment } from "./environment.js";
import type { Target } from "./runtime/program.js";
import type * as nodes from "./syntax/nodes.js";

export const LINKER_PARAMETERS = ["rt", "env", "tpl"];

/** The function of `LINKER_PARAMETERS` that gives a template's program, or the text of its body. */
export type Code = string | ((...args: never[]) => unknown);

/** Where a template comes from. */
export interface Origin {
  readonly source: string | nodes.Template;
  readonly name: string | undefined;
  readonly filename: string | undefined;
  readonly autoescape: boolean;
  readonly uptodate: (() => boolean) | undefined;
  /** Code that was compiled ahead of time. */
  readonly precompiled: Partial<Record<Target, Code>> | undefined;
}

/** Gets a template's JavaScript for each target: ready-made, from the bytecode cache, or by compiling. */
export class TemplateCode {
  constructor(
    readonly environment: Environment,
    readonly origin: Origin,
  ) {}

  get(target: Target): Code {
    const ready = this.origin.precompiled?.[target];
    if (ready !== undefined) return ready;
    const cache = this.environment.bytecodeCache;
    const key = cache && this.#bucketKey(target);
    if (!key) return this.#compile(target);
    const bucket = cache.getBucket(...key);
    if (this.#fill(bucket, target)) cache.setBucket(bucket);
    return bucket.code!;
  }

  async getAsync(target: Target): Promise<Code> {
    const cache = this.environment.bytecodeCache;
    const key = cache && !this.origin.precompiled?.[target] && this.#bucketKey(target);
    if (!key) return this.get(target);
    const bucket = await cache.getBucketAsync(...key);
    if (this.#fill(bucket, target)) await cache.dumpBytecodeAsync(bucket);
    return bucket.code!;
  }

  /** Compiles into an empty bucket, and tells whether it had to. */
  #fill(bucket: Bucket, target: Target): boolean {
    if (bucket.code !== undefined) return false;
    bucket.code = this.#compile(target);
    return true;
  }

  #compile(target: Target): string {
    const { source, name, filename, autoescape } = this.origin;
    return this.environment.compile(source, { name, filename, target, autoescape });
  }

  /** Only a template with a name and a text is cached. */
  #bucketKey(target: Target): [Environment, string, string | undefined, string, string] | undefined {
    const { environment, origin } = this;
    if (origin.name === undefined || typeof origin.source !== "string") return undefined;
    return [
      environment,
      origin.name,
      origin.filename,
      origin.source,
      codeVariant(environment, target, origin.autoescape),
    ];
  }
}
