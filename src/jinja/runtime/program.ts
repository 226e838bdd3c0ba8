import type { TemplateFrame } from "../errors.js";
import type { Context } from "./context.js";

/** What a template's functions give, for each kind of code that it can be compiled to. */
export interface Outputs {
  string: string;
  generator: Generator<string, void>;
  async: AsyncGenerator<string, void>;
}

export type Target = keyof Outputs;

export const TARGETS: readonly Target[] = ["string", "generator", "async"];

export type BlockFunction<T extends Target> = (context: Context, depth: number) => Outputs[T];

/** A template's compiled functions. `entry` says how the template was reached, for the chain of an error. */
export interface Program<T extends Target> {
  root(context: Context, depth: number, entry: TemplateFrame["kind"]): Outputs[T];
  readonly blocks: ReadonlyMap<string, BlockFunction<T>>;
}

export async function joinAsync(chunks: AsyncIterable<string>): Promise<string> {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}
