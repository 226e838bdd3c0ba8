import * as nodes from "../syntax/nodes.js";
import type { Compilation } from "./compilation.js";
import { internalVariable } from "./expressions.js";
import { type Frame, innerFrame } from "./frame.js";
import { quoted } from "./literals.js";
import { writeCaptured } from "./output.js";
import { Scope } from "./scope.js";

/** Gives a variable a value. At the top level the context gets it too, and exports it unless it is imported. */
export function writeStore(unit: Compilation, name: string, value: string, frame: Frame, isExported = true): void {
  const { id } = frame.scope.find(name)!;
  unit.code.line(`${id}=${value};`);
  if (frame.isTopLevel) unit.code.line(`ctx.assign(${quoted(name)},${id},${isExported && !name.startsWith("_")});`);
}

export function writeAssignment(unit: Compilation, target: nodes.Expr, value: string, frame: Frame): void {
  const { code } = unit;
  if (target instanceof nodes.Name) {
    writeStore(unit, target.name, value, frame);
  } else if (target instanceof nodes.InternalName) {
    code.line(`${code.variable(internalVariable(target))}=${value};`);
  } else if (target instanceof nodes.NSRef) {
    const namespace = frame.scope.find(target.name)!.id;
    code.line(`${code.callAt(target, "requireNamespace", namespace)}.setAttribute(${quoted(target.attr)},${value});`);
  } else if (target instanceof nodes.Tuple) {
    const items = code.uniqueName("items");
    const unpacked = code.call("unpack", code.thenAt(target, value), String(target.items.length));
    code.line(`const ${items}=${unpacked};`);
    for (const [index, item] of target.items.entries()) writeAssignment(unit, item, `${items}[${index}]`, frame);
  } else {
    unit.fail(`can't assign to '${target.type.toLowerCase()}'`, target);
  }
}

/** Makes the names in the targets parameters of the scope, and gives the code that declares them. */
export function declareTargets(targets: readonly nodes.Expr[], { scope }: Frame): string {
  const names = targets
    .flatMap((target) => [target, ...target.findAll(nodes.Name)])
    .filter((node) => node instanceof nodes.Name);
  const ids = new Set(names.map(({ name }) => scope.declareParameter(name).id));
  return ids.size === 0 ? "" : `let ${[...ids].join()};`;
}

export function writeAssignBlock(unit: Compilation, node: nodes.AssignBlock, frame: Frame): void {
  writeCaptured(unit, node, { ...frame, yieldsToParent: false }, (text) => {
    writeAssignment(unit, node.target, unit.code.call("markSafeIf", "ctx.evalCtx.autoescape", text), frame);
  });
}

export function writeWith(unit: Compilation, node: nodes.With, outer: Frame): void {
  const frame = innerFrame(outer);
  unit.code.block("", () => {
    unit.code.line(declareTargets(node.targets, frame));
    frame.scope.analyse(node.body);
    unit.enterScope(frame);
    for (const [index, target] of node.targets.entries()) {
      writeAssignment(unit, target, unit.visitExpression(node.values[index]!, outer), frame);
    }
    unit.statements(node.body, frame);
  });
}

/** Writes statements that have a scope to themselves. */
export function writeScope(unit: Compilation, body: readonly nodes.Stmt[], frame: Frame, head = ""): void {
  frame.scope.analyse(body);
  unit.code.block(head, () => {
    unit.enterScope(frame);
    unit.statements(body, frame);
  });
}

export function writeOverlayScope(unit: Compilation, node: nodes.OverlayScope, outer: Frame): void {
  const { code } = unit;
  const overlay = code.uniqueName("overlay");
  const derived = `ctx.derived(${unit.variables(outer.scope.visibleLocals())})`;
  code.line(
    `const ${overlay}=${code.callAt(node, "overlayContext", derived, unit.visitExpression(node.context, outer))};`,
  );
  code.block("", () => {
    code.line(`const ctx=${overlay};`);
    writeScope(unit, node.body, innerFrame(outer, { scope: new Scope(outer.scope, true) }));
  });
}
