/* Finds blocks along a render's lineage of templates, for `{% block %}`, `self` and `super`. */
import { keepNames } from "../class-names.js";
import { TemplateRuntimeError } from "../errors.js";
import type { Template } from "../template.js";
import { Signature } from "../values/calls/signature.js";
import { type CallContext, type Keywords, TemplateObject } from "../values/template-object.js";
import { repr } from "../values/operations/printing.js";
import type { Context } from "./context.js";
import { finishText } from "./macro.js";
import { type Caller, deeper } from "./depth.js";
import { type BlockFunction, joinAsync, type Target } from "./program.js";

const NO_ARGUMENTS = new Signature("block", []);

/** The place in the lineage, from `start` on, of the first template that defines the block; -1 if none does. */
function definitionIndex({ lineage }: Context, name: string, target: Target, start: number): number {
  for (let index = start; index < lineage.length; index++) {
    if (lineage[index]!.program(target).blocks.has(name)) return index;
  }
  return -1;
}

export function findBlock<T extends Target>(context: Context, name: string, target: T, start = 0): BlockFunction<T> {
  const template = context.lineage[definitionIndex(context, name, target, start)];
  if (!template) throw new TemplateRuntimeError(`this context has no block called ${repr(name)}`);
  return template.program(target).blocks.get(name)!;
}

export function requireBlock(context: Context, name: string, target: Target): void {
  const first = definitionIndex(context, name, target, 0);
  if (definitionIndex(context, name, target, first + 1) < 0) {
    throw new TemplateRuntimeError(`Required block ${repr(name)} not found`);
  }
}

export function refuseSecondParent(parent: Template | undefined): void {
  if (parent) throw new TemplateRuntimeError("extended multiple times");
}

function referenceFrom(context: Context, name: string, start: number, isAsync: boolean): BlockReference | undefined {
  const index = definitionIndex(context, name, isAsync ? "async" : "string", start);
  return index < 0 ? undefined : new BlockReference(context, name, index, isAsync);
}

/** The value of `super` in a block of `template`. */
export function superBlock(context: Context, name: string, template: Template, isAsync: boolean): unknown {
  return referenceFrom(context, name, context.lineage.indexOf(template) + 1, isAsync) ?? missingSuper(context, name);
}

function missingSuper(context: Context, name: string): unknown {
  return new context.environment.undefined({ hint: `there is no parent block called ${repr(name)}.`, name: "super" });
}

/** One definition of a block, which renders when it is called. */
class BlockReference extends TemplateObject {
  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly index: number,
    private readonly isAsync: boolean,
  ) {
    super();
  }

  getAttribute(attribute: string): unknown {
    const { context, name } = this;
    if (attribute !== "super") return attribute === "name" ? name : undefined;
    return referenceFrom(context, name, this.index + 1, this.isAsync) ?? missingSuper(context, name);
  }

  override call(args: readonly unknown[], keywords: Keywords | undefined, caller: CallContext): unknown {
    NO_ARGUMENTS.bind(args, keywords);
    const { context, name, index } = this;
    const depth = deeper((caller as Caller).depth);
    const text = this.isAsync
      ? joinAsync(findBlock(context, name, "async", index)(context, depth))
      : findBlock(context, name, "string", index)(context, depth);
    return finishText(text, context.evalCtx.autoescape);
  }
}

/** The value of `self`. */
export class TemplateReference extends TemplateObject {
  constructor(
    private readonly context: Context,
    private readonly isAsync: boolean,
  ) {
    super();
  }

  getAttribute(name: string): unknown {
    return referenceFrom(this.context, name, 0, this.isAsync);
  }

  override toString(): string {
    return `<TemplateReference ${repr(this.context.name ?? null)}>`;
  }
}

keepNames({ BlockReference, TemplateReference });
