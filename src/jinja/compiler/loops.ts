import * as nodes from "../syntax/nodes.js";
import { declareTargets, writeAssignment, writeScope } from "./assignments.js";
import type { Compilation } from "./compilation.js";
import { compileCondition } from "./expressions.js";
import { type Frame, innerFrame } from "./frame.js";
import { readsName } from "./scope.js";

export function writeFor(unit: Compilation, node: nodes.For, frame: Frame): void {
  const { code } = unit;
  for (const name of node.findAll(nodes.Name)) {
    if (name.ctx === "store" && name.name === "loop") {
      unit.fail("Can't assign to special loop variable in for-loop target", name);
    }
  }
  const iterable = unit.visitExpression(node.iter, frame);
  if (!node.recursive) return code.block("", () => writeLoop(unit, node, frame, iterable));

  const name = code.uniqueName("recurse");
  code.function({ head: `${unit.isAsync ? "async " : ""}function ${name}(iterable,d,depth0)` }, () => {
    code.line('let out="";');
    writeLoop(unit, node, { ...frame, buffer: "out", canBreak: false }, "iterable", name);
    code.line(`return ${code.call("markSafeIf", unit.autoescape(frame), "out")};`);
  });
  unit.emit(code.call("toText", unit.awaited(`${name}(${iterable},d,0)`)), frame);
}

/** `recurse` names the function that a recursive loop is in. */
function writeLoop(unit: Compilation, node: nodes.For, outer: Frame, iterable: string, recurse?: string): void {
  const { code } = unit;
  const frame = innerFrame(outer, { sharesLocals: true, canBreak: true });
  const [items, item, isEmpty] = [code.uniqueName("items"), code.uniqueName("item"), code.uniqueName("isEmpty")];
  const variable = needsLoopVariable(node) ? frame.scope.declareLoop().id : undefined;
  const declarations = declareTargets([node.target], frame);
  frame.scope.analyse(node.body);

  const writeBody = (): void => {
    code.line(declarations);
    writeAssignment(unit, node.target, item, frame);
    unit.enterScope(frame);
    unit.statements(node.body, frame);
    // This comes last, so that `break` and `continue` skip it, as they do in Jinja.
    if (node.else_.length > 0) code.line(`${isEmpty}=false;`);
  };
  if (node.else_.length > 0) code.line(`let ${isEmpty}=true;`);
  code.line(`const ${items}=${code.callAt(node.iter, unit.isAsync ? "loopItemsAsync" : "loopItems", iterable)};`);
  code.block("", () => {
    if (!variable) return writePassingItems(unit, node, outer, { items, item }, writeBody);
    const loop = code.uniqueName("loop");
    const source = node.test ? `${writeFilter(unit, node, outer, { items, item })}()` : items;
    const loopClass = code.helper(unit.isAsync ? "AsyncLoopContext" : "LoopContext");
    code.line(`const ${loop}=new ${loopClass}(${source},env${recurse ? `,${recurse},depth0` : ""});`);
    code.block(
      `while(${code.at(node.iter)},${unit.isAsync ? `await ${loop}.advanceAsync()` : `${loop}.advance()`})`,
      () => {
        if (!node.test) writeStep(unit, node, outer.buffer);
        code.line(`let ${variable}=${loop};const ${item}=${loop}.current;`);
        writeBody();
      },
    );
  });
  if (node.else_.length > 0) writeScope(unit, node.else_, innerFrame(outer), `if(${isEmpty})`);
}

/** Counts a round against the render's limits, if it has any. */
function writeStep({ code }: Compilation, node: nodes.For, buffer: string | undefined): void {
  const meter = code.helper("meter");
  code.line(`if(--${meter}.stepsLeft<=0){${code.at(node.iter)};${meter}.look(${buffer ?? ""})}`);
}

function needsLoopVariable(node: nodes.For): boolean {
  return node.recursive || readsName(node.body, "loop") || [...node.findAll(nodes.Block)].some(({ scoped }) => scoped);
}

interface LoopNames {
  readonly items: string;
  readonly item: string;
}

/** Writes a JavaScript loop over the items that pass the loop's `if`. */
function writePassingItems(
  unit: Compilation,
  node: nodes.For,
  outer: Frame,
  names: LoopNames,
  writeBody: () => void,
): void {
  const { code } = unit;
  const { target, test } = node;
  // A lazy iterable can fail whenever it is asked for an item.
  const atIterable = `${code.at(node.iter)};`;
  code.line(atIterable);
  code.block(`for${unit.isAsync ? " await" : ""}(const ${names.item} of ${names.items})`, () => {
    writeStep(unit, node, outer.buffer);
    if (test) {
      const frame = innerFrame(outer);
      code.block("", () => {
        code.line(declareTargets([target], frame));
        frame.scope.analyse([test]);
        writeAssignment(unit, target, names.item, frame);
        unit.enterScope(frame);
        code.line(`if(!${compileCondition(unit, test, frame)})continue;`);
      });
    }
    code.block("", writeBody);
    code.line(atIterable);
  });
}

/** `loop` may look ahead, so the items that pass come from a generator. Gives that function's name. */
function writeFilter(unit: Compilation, node: nodes.For, outer: Frame, names: LoopNames): string {
  const { code } = unit;
  const name = code.uniqueName("passing");
  code.function({ head: `${unit.isAsync ? "async " : ""}function* ${name}()` }, () => {
    writePassingItems(unit, node, outer, names, () => {
      const isUnpacked = node.target instanceof nodes.Tuple;
      code.line(`yield ${isUnpacked ? code.call("asTuple", names.item) : names.item};`);
    });
  });
  return name;
}

export function writeLoopControl(unit: Compilation, node: nodes.Break | nodes.Continue, frame: Frame): void {
  const keyword = node instanceof nodes.Break ? "break" : "continue";
  if (!frame.canBreak) unit.fail(`'${keyword}' outside loop`, node);
  unit.code.line(`${keyword};`);
}
