import type { Environment } from "../environment.js";
import { type FunctionKind, isBuiltIn } from "../runtime/functions.js";
import { BINARY_HELPERS, UNARY_HELPERS } from "../runtime/operators.js";
import type { Target } from "../runtime/program.js";
import { DEFAULT_SYNTAX, type SyntaxOptions } from "../syntax/delimiters.js";
import { traitsOf } from "../values/calls/calling.js";
import { CODE_VERSION } from "../version.js";

function functionNames(kind: FunctionKind, table: object): string[] {
  return Object.entries(table).map(([name, fn]) => (isBuiltIn(kind, name, fn) ? name : `own ${name}`));
}

/** A text that differs whenever two environments could compile one source to different code. */
export function codeVariant(environment: Environment, target: Target, autoescape: boolean): string {
  const { finalize } = environment;
  const facts = [
    CODE_VERSION,
    target,
    autoescape,
    Object.keys(DEFAULT_SYNTAX).map((key) => environment[key as keyof SyntaxOptions]),
    environment.optimized,
    environment.sandboxed,
    finalize && (traitsOf(finalize).passes ?? true),
    environment.policies,
    functionNames("filter", environment.filters),
    functionNames("test", environment.tests),
    Object.keys(BINARY_HELPERS).filter((operator) => environment.interceptsOperator(operator, 2)),
    Object.keys(UNARY_HELPERS).filter((operator) => environment.interceptsOperator(operator, 1)),
    environment.iterExtensions().map((extension) => [extension.identifier, extension.cacheKey()]),
    environment.codeGeneratorClass,
  ];
  return JSON.stringify(facts, (_key, value: unknown) =>
    typeof value === "function" || typeof value === "bigint" ? String(value) : value,
  );
}
