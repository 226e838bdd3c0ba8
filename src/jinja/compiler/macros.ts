import type { MacroShape } from "../runtime/macro.js";
import * as nodes from "../syntax/nodes.js";
import { writeStore } from "./assignments.js";
import { compileCall } from "./calls.js";
import type { Compilation } from "./compilation.js";
import { type Frame, innerFrame } from "./frame.js";
import { quoted } from "./literals.js";
import { readsName } from "./scope.js";

export function writeMacro(unit: Compilation, node: nodes.Macro, frame: Frame): void {
  writeStore(unit, node.name, defineMacro(unit, node, frame), frame);
}

export function writeCallBlock(unit: Compilation, node: nodes.CallBlock, frame: Frame): void {
  const call = compileCall(unit, node.call, frame, defineMacro(unit, node, frame));
  unit.emit(unit.code.call("blockText", call), frame);
}

function shapeOf(unit: Compilation, node: nodes.Macro | nodes.CallBlock): MacroShape {
  const names = node.args.map(({ name }) => name);
  const catches = (name: string): boolean => !names.includes(name) && readsName(node.body, name);
  const caller = readsName(node.body, "caller");
  if (caller && names.slice(0, names.length - node.defaults.length).includes("caller")) {
    unit.fail(
      'When defining macros or call blocks the special "caller" argument must be omitted or be given a default.',
      node,
    );
  }
  return {
    name: node instanceof nodes.Macro ? node.name : null,
    arguments: names,
    caller,
    catchKwargs: catches("kwargs"),
    catchVarargs: catches("varargs"),
    isAsync: unit.isAsync,
  };
}

/** Writes the macro's function, and gives the code that makes a `Macro` of it. */
function defineMacro(unit: Compilation, node: nodes.Macro | nodes.CallBlock, outer: Frame): string {
  const { code } = unit;
  const shape = shapeOf(unit, node);
  const frame = innerFrame(outer, { buffer: "out", yieldsToParent: false, canBreak: false });
  const parameters = [...shape.arguments];
  if (shape.caller && !parameters.includes("caller")) parameters.push("caller");
  if (shape.catchKwargs) parameters.push("kwargs");
  if (shape.catchVarargs) parameters.push("varargs");
  const ids = parameters.map((name) => frame.scope.declareParameter(name).id);
  frame.scope.analyse([...node.defaults, ...node.body]);

  const body = code.uniqueName("macro");
  const head = `${unit.isAsync ? "async " : ""}function ${body}(${["d", ...ids].join()})`;
  const step = shape.name === null ? '"call","caller"' : `"macro",${quoted(shape.name)}`;
  code.function({ head, step }, () => {
    code.line('let out="";');
    unit.enterScope(frame);
    const required = shape.arguments.length - node.defaults.length;
    for (const [index, name] of shape.arguments.entries()) {
      const given = node.defaults[index - required];
      const fallback = given ? unit.visitExpression(given, frame) : code.call("missingParameter", "env", quoted(name));
      code.line(`if(${ids[index]}===undefined)${ids[index]}=${fallback};`);
    }
    unit.statements(node.body, frame);
    code.line("return out;");
  });
  return `new ${code.call("Macro", "env", code.constant(JSON.stringify(shape)), body, "ctx.evalCtx.autoescape")}`;
}
