import { SandboxedEnvironment, StrictUndefined } from "../../jinja/index.js";
import type { Warn } from "../../sources/diagnostic.js";
import type { Source } from "../../sources/source.js";
import type { Keys } from "../keys.js";

const TOKEN = /(?<prefix>\b[urbf]{1,2})?(?<quote>"""|'''|"|')(?<text>(?:\\.|[^\\])*?)\k<quote>|#[^\n]*|\\\n|\w+|./gis;
const TARGETS = /^(?:\w+\s*=(?!=)\s*)+/;
const CHANGES_SETTING = /^\s*([A-Z][A-Z\d_]*)\s*(?:[+|]?=|\[|\.\w+\()/;
const IMPORTS_SETTINGS = /^from\s+(?!pelicanconf\b)\S+\s+import\s+\*/;

/**
 * The variables that a Python file of settings assigns at its top level, on top of those in `known`. No Python is run:
 * its literals, `+`, `%` and `if … else` are also Jinja expressions, which the sandbox works out.
 */
export function readAssignments(source: Source, known: Keys, warn: Warn): Keys {
  const environment = new SandboxedEnvironment({ undefined: StrictUndefined });
  const values = { ...known };
  const evaluate = (expression: string): unknown => {
    try {
      return JSON.parse(environment.fromString(`{{ (${expression})|tojson }}`).render(values));
    } catch {
      return undefined;
    }
  };
  for (const { offset, text } of statementsOf(source.text)) {
    const statement = text.replace(/^(\w+)\s*\+=/, "$1 = $1 +");
    const [targets = ""] = TARGETS.exec(statement) ?? [];
    const value = targets === "" ? undefined : evaluate(statement.slice(targets.length));
    const name = CHANGES_SETTING.exec(text)?.[1] ?? (IMPORTS_SETTINGS.test(text) ? "what this imports" : undefined);
    if (value !== undefined) for (const target of targets.match(/\w+/g) ?? []) values[target] = value;
    else if (name)
      warn(source.diagnostic(offset, `${name} cannot be known without running Python, so this is ignored`));
  }
  return values;
}

/** Python's logical lines, without comments and with each string in the one form that Jinja reads. */
function* statementsOf(code: string): Iterable<{ offset: number; text: string }> {
  let [offset, text, depth] = [0, "", 0];
  for (const { 0: token, index, groups = {} } of `${code}\n`.matchAll(TOKEN)) {
    if (token === "\n" && depth <= 0) {
      yield { offset, text };
      [offset, text, depth] = [index + 1, "", 0];
    } else if (groups["quote"] !== undefined)
      text += stringOf(groups["text"] ?? "", groups["prefix"]?.toLowerCase() ?? "");
    else if (!/^[#\\]/.test(token)) {
      depth += Number("([{".includes(token)) - Number(")]}".includes(token));
      text += token;
    }
  }
}

function stringOf(text: string, prefix: string): string {
  const escaped = prefix.includes("r")
    ? text.replace(/["\\]/g, "\\$&")
    : text.replace(/\\.|"/gs, (each) => (each === '"' ? '\\"' : each));
  if (!prefix.includes("f")) return `"${escaped}"`;
  const joined = escaped.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (brace, inside?: string) =>
    inside ? `" ~ (${inside}) ~ "` : brace.charAt(0),
  );
  return `("${joined}")`;
}

/** A pattern of Python's `re`, if JavaScript's can read it. */
export function pythonPattern(pattern: string, flags = ""): RegExp | undefined {
  const source = pattern
    .replaceAll("(?P<", "(?<")
    .replace(/\(\?u\)/, "")
    .replaceAll("\\A", "^")
    .replaceAll("\\Z", "$");
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
