import { findFunction, type FunctionKind } from "../runtime/functions.js";
import * as nodes from "../syntax/nodes.js";
import { takesAsGiven, traitsOf } from "../values/calls/calling.js";
import type { Compilation } from "./compilation.js";
import type { Frame } from "./frame.js";
import { quoted } from "./literals.js";

const PASSED = { context: "ctx", evalContext: "ctx.evalCtx", environment: "env" };

/** Code for the positional arguments, as an array, and for the keywords, as a Map if there are any. */
function argumentsOf(
  unit: Compilation,
  node: nodes.Arguments & nodes.Node,
  frame: Frame,
  first?: string,
): [string, string] {
  const { code } = unit;
  const visit = (child: nodes.Expr): string => unit.visitExpression(child, frame);
  const positional = [...(first ? [first] : []), ...node.args.map(visit)];
  if (node.dynArgs) positional.push(`...${code.callAt(node, "toArray", visit(node.dynArgs))}`);
  const named = node.kwargs.map(({ key, value }) => `.set(${quoted(key)},${visit(value)})`);
  let keywords = named.length > 0 || node.dynKwargs ? `new Map()${named.join("")}` : "undefined";
  if (node.dynKwargs) keywords = code.callAt(node, "addKeywords", keywords, visit(node.dynKwargs));
  return [`[${positional.join()}]`, keywords];
}

/** `caller` is the code for the macro that a `call` block hands over. */
export function compileCall(unit: Compilation, node: nodes.Call, frame: Frame, caller?: string): string {
  const { code } = unit;
  const callee = unit.visitExpression(node.node, frame);
  const [args, keywords] = argumentsOf(unit, node, frame);
  const shared = frame.sharesLocals ? frame.scope.ownLocals().filter(({ origin }) => origin !== "parameter") : [];
  const context =
    shared.length > 0 ? `${code.call("takesContext", "t")}?ctx.derived(${unit.variables(shared)}):ctx` : "ctx";
  const call = caller
    ? code.callAt(node, "callWithCaller", `t=${callee}`, context, "d", caller, args, keywords)
    : code.callAt(node, "call", `t=${callee}`, context, "d", args, keywords);
  return unit.awaited(call);
}

/** `input` is the code for the text of a `filter` or `set` block, which the first filter of the chain takes. */
export function compileFilter(
  unit: Compilation,
  node: nodes.Filter | nodes.Test,
  frame: Frame,
  input?: string,
): string {
  const { code } = unit;
  const kind: FunctionKind = node instanceof nodes.Filter ? "filter" : "test";
  const fn = findFunction(unit.environment, kind, node.name);
  if (!fn && !frame.isConditional) unit.fail(`No ${kind} named '${node.name}'.`, node);
  const subject = subjectOf(unit, node, frame, input);
  const which = [quoted(kind), quoted(node.name)];
  const count = node.args.length + 1;
  const isPositional = node.kwargs.length === 0 && !node.dynArgs && !node.dynKwargs;
  if (unit.isAsync || !fn || !isPositional || !takesAsGiven(fn, count)) {
    const helper = unit.isAsync ? "applyFunctionAsync" : "applyFunction";
    return unit.awaited(code.callAt(node, helper, "ctx", ...which, ...argumentsOf(unit, node, frame, subject)));
  }
  // The function is called directly for as long as the environment keeps one of the same shape under this name.
  const { passes } = traitsOf(fn);
  const direct = code.constant(code.call("directFunction", "env", ...which, String(count), quoted(passes)));
  return code.withTemporaries(count, (names) => {
    const values = [subject, ...node.args.map((child) => unit.visitExpression(child, frame))];
    const fast = `${direct}(${[...(passes ? [PASSED[passes]] : []), ...names].join()})`;
    const general = code.call("applyFunction", "ctx", ...which, `[${names.join()}]`);
    const steps = [...names.map((name, index) => `${name}=${values[index]}`), code.at(node)];
    const result = `env.${kind}s[${quoted(node.name)}]===${direct}?${fast}:${general}`;
    return `(${steps.join()},(t=${result})===undefined?${code.call("missingResult", "env", quoted(node.name))}:t)`;
  });
}

function subjectOf(unit: Compilation, node: nodes.Filter | nodes.Test, frame: Frame, input?: string): string {
  if (!node.node) return input ?? unit.fail("a filter needs a value", node);
  if (input && node.node instanceof nodes.Filter) return compileFilter(unit, node.node, frame, input);
  return unit.visitExpression(node.node, frame);
}
