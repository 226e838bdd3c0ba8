import { nodes } from "../../jinja/index.js";

/** Something that a template has made sure of before using it. */
export type Guard = `${"variable" | "filter" | "test"} ${string}`;

/** The variable that `x is defined`, `x is undefined` or `x|default` asks about, and so may lack. */
export function optionalVariableOf(node: nodes.Node): nodes.Name | undefined {
  const asks =
    (node instanceof nodes.Test && (node.name === "defined" || node.name === "undefined")) ||
    (node instanceof nodes.Filter && (node.name === "default" || node.name === "d"));
  return asks && node.node instanceof nodes.Name ? node.node : undefined;
}

/** What is known to exist once `condition` has come out as `outcome`. */
export function guardsOf(condition: nodes.Expr, outcome: boolean): Guard[] {
  if (condition instanceof nodes.Not) return guardsOf(condition.node, !outcome);
  if (condition instanceof nodes.And || condition instanceof nodes.Or) {
    const [left, right] = [guardsOf(condition.left, outcome), guardsOf(condition.right, outcome)];
    const bothHold = condition instanceof nodes.And === outcome;
    return bothHold ? [...left, ...right] : left.filter((guard) => right.includes(guard));
  }
  const variable = optionalVariableOf(condition);
  if (variable !== undefined) {
    const isNegative = condition instanceof nodes.Test && condition.name === "undefined";
    return outcome === isNegative ? [] : [`variable ${variable.name}`];
  }
  if (!outcome || !(condition instanceof nodes.Test) || !(condition.node instanceof nodes.Const)) return [];
  const { name, node } = condition;
  return name === "filter" || name === "test" ? [`${name} ${String(node.value)}`] : [];
}
