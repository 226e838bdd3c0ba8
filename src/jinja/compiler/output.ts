import * as nodes from "../syntax/nodes.js";
import { traitsOf } from "../values/calls/calling.js";
import { escapeToText } from "../values/text/markup.js";
import { toText } from "../values/operations/printing.js";
import { isTruthy } from "../values/operations/truth.js";
import { compileFilter } from "./calls.js";
import type { Compilation } from "./compilation.js";
import { type Frame, innerFrame } from "./frame.js";
import { quoted } from "./literals.js";

/** Writes code that runs only while the template has no parent. */
export function unlessExtended(unit: Compilation, write: () => void): void {
  if (unit.hasParent === "no") write();
  else if (unit.hasParent === "maybe") unit.code.block("if(parent===undefined)", write);
}

export function writeOutput(unit: Compilation, node: nodes.Output, frame: Frame): void {
  const write = (): void => {
    let text = "";
    for (const child of node.nodes) {
      const known = knownText(unit, child, frame);
      if (known === undefined) {
        if (text !== "") unit.emit(quoted(text), frame);
        unit.emit(printed(unit, child, frame), frame);
      }
      text = known === undefined ? "" : text + known;
    }
    if (text !== "") unit.emit(quoted(text), frame);
  };
  if (frame.yieldsToParent) unlessExtended(unit, write);
  else write();
}

function knownText(unit: Compilation, node: nodes.Expr, { escaping }: Frame): string | undefined {
  if (node instanceof nodes.TemplateData) return node.data;
  const value = unit.environment.finalize ? undefined : unit.constants.valueOf(node, escaping);
  if (value === undefined) return undefined;
  try {
    // As in Jinja, a constant follows the last autoescape setting that was itself a constant.
    return escaping.autoescape ? escapeToText(value) : toText(value);
  } catch {
    return undefined;
  }
}

function printed(unit: Compilation, node: nodes.Expr, frame: Frame): string {
  const { code } = unit;
  const { finalize } = unit.environment;
  const { autoescape, volatile } = frame.escaping;
  let value = code.thenAt(node, unit.visitExpression(node, frame));
  if (finalize) {
    const { passes = "environment" } = traitsOf(finalize);
    // Jinja escapes a constant first and finalizes it afterwards, and does the reverse with other values.
    if (passes === "environment" && unit.constants.valueOf(node, frame.escaping) !== undefined) {
      return code.call("toText", code.call("finalize", "ctx", autoescape ? code.call("escape", value) : value));
    }
    value = code.call("finalize", "ctx", value);
  }
  if (volatile) return `(ctx.evalCtx.autoescape?${code.helper("escapeToText")}:${code.helper("toText")})(${value})`;
  return code.call(autoescape ? "escapeToText" : "toText", value);
}

/** Writes a block's body so that its text is collected; `use` gets the code for that text, once filtered. */
export function writeCaptured(
  unit: Compilation,
  { body, filter }: nodes.FilterBlock | nodes.AssignBlock,
  outer: Frame,
  use: (value: string) => void,
): void {
  const { code } = unit;
  const buffer = code.uniqueName("out");
  const frame = innerFrame(outer, { buffer });
  frame.scope.analyse([...body, filter]);
  code.block("", () => {
    code.line(`let ${buffer}="";`);
    unit.enterScope(frame);
    unit.statements(body, frame);
    use(filter ? compileFilter(unit, filter, frame, code.call("markSafeIf", unit.autoescape(frame), buffer)) : buffer);
  });
}

export function writeFilterBlock(unit: Compilation, node: nodes.FilterBlock, frame: Frame): void {
  writeCaptured(unit, node, frame, (value) => unit.emit(unit.code.call("blockText", value), frame));
}

/** Sets members of the `EvalContext`, both for the render and, as far as they are constant, for compiling. */
export function writeEvalOptions(unit: Compilation, options: readonly nodes.Keyword[], frame: Frame): void {
  for (const { key, value } of options) {
    const code = unit.visitExpression(value, frame);
    const setting = key === "autoescape" ? unit.code.callAt(value, "isTruthy", code) : code;
    unit.code.line(`ctx.evalCtx[${quoted(key)}]=${setting};`);
    const constant = unit.constants.valueOf(value, frame.escaping);
    if (constant === undefined) frame.escaping.volatile = true;
    else if (key === "autoescape") frame.escaping.autoescape = isTruthy(constant);
  }
}

export function writeScopedEvalOptions(unit: Compilation, node: nodes.ScopedEvalContextModifier, outer: Frame): void {
  const { code } = unit;
  const saved = code.uniqueName("saved");
  const frame = { ...outer, escaping: { ...outer.escaping } };
  code.line(`const ${saved}=ctx.evalCtx.save();`);
  code.block("try", () => {
    writeEvalOptions(unit, node.options, frame);
    unit.statements(node.body, frame);
  });
  code.line(`finally{ctx.evalCtx.revert(${saved})}`);
}
