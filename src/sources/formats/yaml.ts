import type * as JsYaml from "js-yaml";
import type { SiteError } from "../diagnostic.js";
import { lazyLibrary } from "../lazy.js";
import { MAX_DEPTH } from "../limits.js";
import { Source } from "../source.js";
import { parseFlatYaml } from "./flat-yaml.js";
import { isNull, scalarNode, tooDeep, type Tree } from "./tree.js";
import { plainScalar, type PythonYaml, YamlComposer } from "./yaml-composer.js";
import { indentContinuations } from "./yaml-continuations.js";

const jsYaml = lazyLibrary<typeof JsYaml>("js-yaml");

/** The composer holds the exact limit; this only keeps the parser from running out of stack. */
const PARSER_OPTIONS = { maxDepth: MAX_DEPTH * 2 };
const UNDER_INDENTED = "deficient indentation";
/** The indentation, dashes and key of a line that has a dash or a key. */
const LINE_LAYOUT = /^[ \u00a0\u200b]*(?:(?:-[ \u00a0]+)*[\w-]+\u200b*:(?:[ \u00a0]+|$)|(?:-[ \u00a0]+)+)/gm;

export function parseYaml(written: Source): Tree {
  const flat = parseFlatYaml(written.text, (offset, text) => plainScalar(jsYaml(), offset, text));
  if (flat !== undefined) return { root: flat, source: written };
  return compose(written, undefined);
}

/** YAML as PyYAML reads it: `yes` and `no` are booleans, a key may come twice, and there may be tags. */
export function parseYamlWith(written: Source, python: PythonYaml): Tree {
  return compose(written, python);
}

function compose(written: Source, python: PythonYaml | undefined): Tree {
  const { events, source } = parseEvents(withOrdinarySpaces(written));
  const documents = new YamlComposer(jsYaml(), events, source, python).documents();
  const [root = scalarNode(0, null, ""), second] = documents.filter((document) => !isNull(document));
  if (second) {
    const note = 'Remove the "---" line above it. To write a list, start each item with "- ".';
    throw source.error(second.offset, "a second YAML document starts here, and a file can hold only one", note);
  }
  return { root, source };
}

/** YAML copied from a web page has no-break and zero-width spaces, which the parser would take for parts of keys. */
function withOrdinarySpaces(source: Source): Source {
  if (!/[\u00a0\u200b]/.test(source.text)) return source;
  const text = source.text.replace(LINE_LAYOUT, (layout) => layout.replaceAll("\u00a0", " ").replaceAll("\u200b", ""));
  return new Source(source.path, text, source.firstLine);
}

function parseEvents(source: Source, mayIndent = true): { events: JsYaml.Event[]; source: Source } {
  try {
    return { events: jsYaml().parseEvents(source.text, PARSER_OPTIONS), source };
  } catch (error) {
    if (!(error instanceof jsYaml().YAMLException)) throw error;
    if (!mayIndent || error.reason !== UNDER_INDENTED) throw syntaxError(error, source);
    return parseEvents(new Source(source.path, indentContinuations(source), source.firstLine), false);
  }
}

function syntaxError({ reason, mark }: JsYaml.YAMLException, source: Source): SiteError {
  const offset = Math.min(mark?.position ?? 0, source.text.trimEnd().length);
  if (reason.includes("maxDepth")) return tooDeep(source, offset);
  return source.error(offset, `invalid YAML: ${reason}`, adviceOnYaml(source.lineAt(offset)));
}

/** The parser names the rule that was broken; this names the usual slip behind it. */
export function adviceOnYaml(line: string): string | undefined {
  if (/[^\P{Cc}\t]/u.test(line)) return "This line has an invisible control character. Type the line again.";
  if (/^ *\t/.test(line)) return "Indent with spaces: YAML does not allow tabs there.";
  if (/^\s*[\w-]+\s*=/.test(line)) return 'YAML is written "key: value". TOML front matter goes between "+++" lines.';
  if (/^\s*[\w-]+:[^\s/]/.test(line)) return "Put a space after the colon.";
  const [, key, value = ""] = /^[\s-]*([\w-]+): +(.*)/.exec(line) ?? [];
  if (key === undefined) return 'Check that this line and the one above are written "key: value", and line up.';
  if (/^".*\\/.test(value)) return "Between double quotes a backslash starts an escape. Use single quotes.";
  if (!/^[[{@`%*&!|>"']|:(?: |$)/.test(value)) return "Check that this line is indented like the keys beside it.";
  return `If the value is text, put all of it in quotes: ${key}: ${JSON.stringify(value.trimEnd())}`;
}
