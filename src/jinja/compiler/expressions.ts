import { BINARY_HELPERS, COMPARISON_HELPERS, UNARY_HELPERS } from "../runtime/operators.js";
import * as nodes from "../syntax/nodes.js";
import { isDictMethod } from "../values/operations/lookup.js";
import { compileCall, compileFilter } from "./calls.js";
import type { Compilation } from "./compilation.js";
import type { Frame } from "./frame.js";
import { literal, quoted } from "./literals.js";
import { identifierPart } from "./scope.js";

/** The attributes of `loop` that are plain fields or cheap getters of a `LoopContext`. */
const LOOP_COUNTERS = new Set(["index", "index0", "first", "depth", "depth0"]);

export function compileExpression(unit: Compilation, node: nodes.AnyExpr, frame: Frame): string {
  const { code } = unit;
  const visit = (child: nodes.Expr): string => unit.visitExpression(child, frame);
  const constant = unit.constants.valueOf(node, frame.escaping);
  if (constant !== undefined || node.type === "Const") {
    return literal(code, constant) ?? unit.fail("a constant must be plain data", node);
  }
  switch (node.type) {
    case "Name": {
      const { id } = frame.scope.find(node.name)!;
      return `(${id}===undefined?${code.call("missingVariable", "env", quoted(node.name))}:${id})`;
    }
    case "InternalName":
      return internalVariable(node);
    case "TemplateData":
      return code.call("markSafeIf", unit.autoescape(frame), quoted(node.data));
    case "List":
      return `[${node.items.map(visit).join()}]`;
    case "Tuple":
      return `new ${code.call("Tuple", `[${node.items.map(visit).join()}]`)}`;
    case "Dict":
      return code.callAt(
        node,
        "makeDict",
        `[${node.items.map((pair) => `[${visit(pair.key)},${visit(pair.value)}]`).join()}]`,
      );
    case "Concat": {
      // Jinja joins plain text wherever autoescaping is decided by the render.
      const keepsMarkup = frame.escaping.autoescape && !frame.escaping.volatile;
      return code.call("concatenate", code.thenAt(node, `[${node.nodes.map(visit).join()}]`), String(keepsMarkup));
    }
    case "CondExpr":
      return conditional(unit, node, { ...frame, isConditional: true });
    case "BinExpr":
      return binary(unit, node, frame);
    case "UnaryExpr":
      return unary(unit, node, frame);
    case "Compare":
      return comparison(unit, node, frame);
    case "Getattr":
      return attribute(unit, node, frame);
    case "Getitem":
      return item(unit, node, frame);
    case "Call":
      return compileCall(unit, node, frame);
    case "Filter":
    case "Test":
      return compileFilter(unit, node, frame);
    case "MarkSafe":
      return code.callAt(node, "markSafeIf", "true", visit(node.expr));
    case "MarkSafeIfAutoescape":
      return code.callAt(node, "markSafeIf", "ctx.evalCtx.autoescape", visit(node.expr));
    case "EnvironmentAttribute":
      return code.call("memberOf", "env", quoted(node.name));
    case "ExtensionAttribute":
      return code.call("memberOf", `env.extensions[${quoted(node.identifier)}]`, quoted(node.name));
    case "ContextReference":
      return "ctx";
    case "DerivedContextReference":
      return `ctx.derived(${unit.variables(frame.scope.visibleLocals())})`;
    case "Slice":
      return unit.fail("a slice cannot be one of several subscripts", node);
    default:
      return unit.fail(`a ${node.type} node is not an expression`, node);
  }
}

export function internalVariable(node: nodes.InternalName): string {
  return `i_${identifierPart(node.name)}`;
}

/** Code for whether the expression is true, as a JavaScript boolean. */
export function compileCondition(unit: Compilation, node: nodes.Expr, frame: Frame): string {
  const isConstant = unit.constants.valueOf(node, frame.escaping) !== undefined;
  if (!isConstant && (node instanceof nodes.And || node instanceof nodes.Or)) {
    const operator = node instanceof nodes.And ? "&&" : "||";
    return `(${compileCondition(unit, node.left, frame)}${operator}${compileCondition(unit, node.right, frame)})`;
  }
  const value = unit.visitExpression(node, frame);
  return node instanceof nodes.Compare || node instanceof nodes.Not ? value : unit.code.callAt(node, "isTruthy", value);
}

function conditional(unit: Compilation, node: nodes.CondExpr, frame: Frame): string {
  const test = compileCondition(unit, node.test, frame);
  const otherwise = node.expr2
    ? unit.visitExpression(node.expr2, frame)
    : unit.code.call("missingElse", String(node.lineno), "tpl");
  return `(${test}?${unit.visitExpression(node.expr1, frame)}:${otherwise})`;
}

function binary(unit: Compilation, node: nodes.BinExpr, frame: Frame): string {
  const { code } = unit;
  const { operator } = node;
  const left = unit.visitExpression(node.left, frame);
  const right = unit.visitExpression(node.right, frame);
  if (operator === "and") return `(${code.callAt(node.left, "isTruthy", left)}?${right}:t)`;
  if (operator === "or") return `(${code.callAt(node.left, "isTruthy", left)}?t:${right})`;
  if (!unit.environment.interceptsOperator(operator, 2))
    return code.callAt(node, BINARY_HELPERS[operator], left, right);
  return `env.callBinop(ctx,${quoted(operator)},${left},${code.thenAt(node, right)})`;
}

function unary(unit: Compilation, node: nodes.UnaryExpr, frame: Frame): string {
  const { operator } = node;
  if (operator === "not") return `(!${compileCondition(unit, node.node, frame)})`;
  const operand = unit.code.thenAt(node, unit.visitExpression(node.node, frame));
  if (unit.environment.interceptsOperator(operator, 1)) return `env.callUnop(ctx,${quoted(operator)},${operand})`;
  return unit.code.call(UNARY_HELPERS[operator], operand);
}

function comparison(unit: Compilation, node: nodes.Compare, frame: Frame): string {
  const { code } = unit;
  return code.withTemporaries(node.ops.length > 1 ? 1 : 0, ([middle]) => {
    const first = unit.visitExpression(node.expr, frame);
    const links = node.ops.map((operand, index) => {
      const right = unit.visitExpression(operand.expr, frame);
      const kept = middle ? `${middle}=${right}` : right;
      return code.callAt(operand, COMPARISON_HELPERS[operand.op], index === 0 ? first : middle!, kept);
    });
    return `(${links.join("&&")})`;
  });
}

function attribute(unit: Compilation, node: nodes.Getattr, frame: Frame): string {
  const { code } = unit;
  const name = quoted(node.attr);
  const binding = node.node instanceof nodes.Name ? frame.scope.find(node.node.name) : undefined;
  if (binding?.isLoop && LOOP_COUNTERS.has(node.attr)) return `${binding.id}[${name}]`;
  const target = unit.visitExpression(node.node, frame);
  if (unit.isAsync || node.attr in Object.prototype || isDictMethod(node.attr)) {
    return unit.awaited(`env.getattr(${code.thenAt(node, target)},${name})`);
  }
  // A plain object's field is read right here, where V8 can learn the object's shape.
  const isPlain = `t?.constructor===${code.constant(code.call("plainClass", "env"))}`;
  const isData = `(u=t[${name}])!==undefined&&typeof u!=="function"`;
  return `(t=${target},${code.at(node)},${isPlain}&&${isData}?u:env.getattr(t,${name}))`;
}

function item(unit: Compilation, node: nodes.Getitem, frame: Frame): string {
  const visit = (child: nodes.Expr | null): string => (child ? unit.visitExpression(child, frame) : "null");
  const { arg } = node;
  if (arg instanceof nodes.Slice) {
    return unit.code.callAt(node, "sliceOf", ...[node.node, arg.start, arg.stop, arg.step].map(visit));
  }
  return unit.awaited(`env.getitem(${visit(node.node)},${unit.code.thenAt(node, visit(arg))})`);
}
