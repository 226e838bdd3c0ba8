import { type Environment, nodes } from "../../jinja/index.js";
import { didYouMean } from "../../sources/suggest.js";
import type { Outline } from "./outline.js";

type Kind = "filter" | "test";

/** The filters that take the name of a filter or a test, and which argument that is. */
const NAMING_ARGUMENTS = new Map<string, readonly [Kind, index: number]>([
  ["map", ["filter", 0]],
  ["select", ["test", 0]],
  ["reject", ["test", 0]],
  ["selectattr", ["test", 1]],
  ["rejectattr", ["test", 1]],
]);

const STAND_INS: Readonly<Record<Kind, string>> = { filter: "default", test: "defined" };

/**
 * Reports the filters and tests that do not exist. The compiler stops at the first of them, so each is replaced in
 * the tree by one that does exist.
 */
export function replaceUnknownFunctions(
  { applications }: Outline,
  environment: Environment,
  report: (node: nodes.Node, message: string) => void,
): void {
  const tables = { filter: environment.filters, test: environment.tests };
  for (const { node, guards } of applications) {
    const exists = (kind: Kind, name: string, at: nodes.Node): boolean => {
      if (Object.hasOwn(tables[kind], name)) return true;
      if (!guards.includes(`${kind} ${name}`)) {
        report(at, `no ${kind} named '${name}'${didYouMean(name, Object.keys(tables[kind]))}`);
      }
      return false;
    };
    const kind = node instanceof nodes.Filter ? "filter" : "test";
    const naming = kind === "filter" ? NAMING_ARGUMENTS.get(node.name) : undefined;
    const argument = naming && node.args[naming[1]];
    if (naming && argument instanceof nodes.Const && typeof argument.value === "string") {
      exists(naming[0], argument.value, argument);
    }
    if (!exists(kind, node.name, node)) node.name = STAND_INS[kind];
  }
}
