/* The statements that put templates together: extends, block, include and import. */
import type { LoadKind } from "../runtime/loading.js";
import type { Target } from "../runtime/program.js";
import type * as nodes from "../syntax/nodes.js";
import { writeStore } from "./assignments.js";
import type { Compilation } from "./compilation.js";
import type { Frame } from "./frame.js";
import { quoted } from "./literals.js";
import { unlessExtended } from "./output.js";

/** Output that is being collected anyway comes from the string target, which is the fastest. */
function targetFor(unit: Compilation, frame: Frame): Target {
  return frame.buffer && !unit.isAsync ? "string" : unit.options.target;
}

/** Outputs the result of another template's or block's function. */
function emitAll(unit: Compilation, output: string, frame: Frame): void {
  if (!frame.buffer) unit.code.line(`yield* ${output};`);
  else unit.emit(unit.isAsync ? `await ${unit.code.call("joinAsync", output)}` : output, frame);
}

function load(
  unit: Compilation,
  node: nodes.Node & { template: nodes.Expr },
  frame: Frame,
  kind: LoadKind,
  target: Target,
): string {
  const name = unit.code.thenAt(node, unit.visitExpression(node.template, frame));
  if (unit.isAsync) return unit.awaited(unit.code.call("loadAsync", "tpl", quoted(kind), name));
  return unit.code.call("load", "tpl", quoted(kind), name, quoted(target));
}

export function writeExtends(unit: Compilation, node: nodes.Extends, frame: Frame): void {
  const { code } = unit;
  if (!frame.isTopLevel) unit.fail("cannot use extend from a non top-level scope", node);
  if (unit.hasParent !== "no") code.line(`${code.callAt(node, "refuseSecondParent", "parent")};`);
  code.line(`ctx.lineage.push(parent=${load(unit, node, frame, "extends", unit.options.target)});parentPosition=p;`);
  unit.hasParent = frame.isConditional && unit.hasParent !== "yes" ? "maybe" : "yes";
}

/** The end of a template that may have a parent. */
export function writeParentOutput(unit: Compilation, frame: Frame): void {
  const { code } = unit;
  code.block("if(parent!==undefined)", () => {
    code.line("p=parentPosition;");
    emitAll(
      unit,
      `parent.program(${quoted(unit.options.target)}).root(ctx,${code.call("deeper", "d")},"extends")`,
      frame,
    );
  });
}

export function writeBlockCall(unit: Compilation, node: nodes.Block, frame: Frame): void {
  const { code } = unit;
  const write = (): void => {
    const which = ["ctx", quoted(node.name), quoted(targetFor(unit, frame))];
    const context = node.scoped ? `ctx.derived(${unit.variables(frame.scope.visibleLocals())})` : "ctx";
    code.line(`${code.at(node)};`);
    if (node.required) code.line(`${code.call("requireBlock", ...which)};`);
    emitAll(unit, `${code.call("findBlock", ...which)}(${context},${code.call("deeper", "d")})`, frame);
  };
  if (frame.isTopLevel) unlessExtended(unit, write);
  else write();
}

export function writeInclude(unit: Compilation, node: nodes.Include, frame: Frame): void {
  const { code } = unit;
  const target = targetFor(unit, frame);
  const template = load(unit, node, frame, node.ignoreMissing ? "optional include" : "include", target);
  const context = node.withContext
    ? `ctx.passedTo(t,${unit.variables(frame.scope.visibleLocals())})`
    : "t.newContext()";
  code.block(`if((t=${template})!==undefined)`, () => {
    emitAll(unit, `t.program(${quoted(target)}).root(${context},${code.call("deeper", "d")},"include")`, frame);
  });
}

function importedModule(unit: Compilation, node: nodes.Import | nodes.FromImport, frame: Frame): string {
  const { code } = unit;
  const template = load(unit, node, frame, "import", "string");
  const locals = node.withContext ? [unit.variables(frame.scope.visibleLocals())] : [];
  const helper = unit.isAsync ? "importModuleAsync" : "importModule";
  return unit.awaited(code.call(helper, template, "ctx", code.call("deeper", "d"), ...locals));
}

export function writeImport(unit: Compilation, node: nodes.Import, frame: Frame): void {
  writeStore(unit, node.target, importedModule(unit, node, frame), frame, false);
}

export function writeFromImport(unit: Compilation, node: nodes.FromImport, frame: Frame): void {
  const { code } = unit;
  const module = code.uniqueName("module");
  code.line(`const ${module}=${importedModule(unit, node, frame)};`);
  for (const entry of node.names) {
    const [name, alias] = typeof entry === "string" ? [entry, entry] : entry;
    writeStore(unit, alias, code.call("importName", module, quoted(name), "tpl", String(node.lineno)), frame, false);
  }
}
