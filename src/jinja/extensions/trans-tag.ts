/* Reads `{% trans %}` and turns it into a call of one of the gettext functions. */
import { TemplateAssertionError } from "../errors.js";
import * as nodes from "../syntax/nodes.js";
import type { Parser } from "../syntax/parser.js";
import { strip } from "../values/text/strings.js";

export interface TransStyle {
  readonly newstyle: boolean;
  /** What holds where the tag says neither `trimmed` nor `notrimmed`. */
  readonly trimmed: boolean;
}

interface Header {
  readonly context: string | undefined;
  readonly variables: Map<string, nodes.Expr>;
  trimmed: boolean | undefined;
}

/** One form of a message, with `%(name)s` for each variable and `%%` for a percent sign. */
interface Form {
  text: string;
  readonly names: string[];
}

function parseHeader(parser: Parser): Header {
  const { stream } = parser;
  const header: Header = { context: stream.nextIf("string")?.value, variables: new Map(), trimmed: undefined };
  while (stream.current.type !== "block_end") {
    if (header.variables.size > 0) stream.expect("comma");
    if (stream.skipIf("colon")) break;
    const token = stream.expect("name");
    const name = token.value;
    if (header.variables.has(name))
      parser.fail(`translatable variable '${name}' defined twice.`, token, TemplateAssertionError);
    if (stream.skipIf("assign")) header.variables.set(name, parser.parseExpression());
    else if (header.trimmed === undefined && /^(?:no)?trimmed$/.test(name)) header.trimmed = name === "trimmed";
    else header.variables.set(name, new nodes.Name(name).at(token));
  }
  stream.expect("block_end");
  return header;
}

/** Reads up to `endtrans` or `pluralize`, and leaves that name as the current token. */
function parseForm(parser: Parser, mayPluralize: boolean): Form {
  const { stream } = parser;
  const form: Form = { text: "", names: [] };
  while (!stream.skipIf("block_begin")) {
    if (stream.eos) parser.fail("unclosed translation block");
    if (stream.skipIf("variable_begin")) {
      form.names.push(stream.expect("name").value);
      form.text += `%(${form.names.at(-1)})s`;
      stream.expect("variable_end");
    } else {
      form.text += stream.expect("data").value.replaceAll("%", "%%");
    }
  }
  const tag = stream.current.type === "name" ? stream.current.value : "None";
  if (tag === "endtrans" || (tag === "pluralize" && mayPluralize)) return form;
  if (tag === "pluralize") parser.fail("a translatable section can have only one pluralize section");
  if (tag === "trans") parser.fail("trans blocks can't be nested; did you mean `endtrans`?");
  return parser.fail(`control structures in translatable sections are not allowed; saw \`${tag}\``);
}

/** Reads the rest of the `pluralize` tag, and gives the name of the count if it has one. */
function parseCountName(parser: Parser, { variables }: Header): string | undefined {
  const token = parser.stream.current.type === "block_end" ? undefined : parser.stream.expect("name");
  if (token && !variables.has(token.value)) {
    parser.fail(`unknown variable '${token.value}' for pluralization`, token, TemplateAssertionError);
  }
  parser.stream.expect("block_end");
  return token?.value;
}

function joinLines(text: string): string {
  return text
    .split("\n")
    .map((line) => strip(line))
    .filter(Boolean)
    .join(" ");
}

export function parseTrans(parser: Parser, style: TransStyle): nodes.Stmt[] {
  const { stream } = parser;
  const tag = stream.next();
  const header = parseHeader(parser);
  const { variables } = header;
  const forms = [parseForm(parser, true)];
  let countName: string | undefined;
  if (stream.next().value === "pluralize") {
    countName = parseCountName(parser, header) ?? [...variables.keys()][0] ?? forms[0]!.names[0];
    forms.push(parseForm(parser, false));
    stream.next();
    if (countName === undefined) parser.fail("pluralize without variables", tag);
  }
  for (const name of forms.flatMap((form) => form.names))
    if (!variables.has(name)) variables.set(name, new nodes.Name(name));
  if (header.trimmed ?? style.trimmed) for (const form of forms) form.text = joinLines(form.text);

  // The count is used twice, but must be evaluated once.
  const statements: nodes.Stmt[] = [];
  if (countName !== undefined && variables.get(countName) instanceof nodes.Call) {
    const count = parser.freeIdentifier();
    statements.push(new nodes.Assign(count, variables.get(countName)!));
    variables.set(countName, count);
  }
  return [...statements, new nodes.Output([translation(header, forms, countName, style)])];
}

function translation(
  { context, variables }: Header,
  forms: readonly Form[],
  countName: string | undefined,
  style: TransStyle,
): nodes.Expr {
  // An old-style message without placeholders is a plain text in the catalog.
  const isPlain = !style.newstyle && forms.every(({ names }) => names.length === 0);
  const texts = forms.map(({ text }) => (isPlain ? text.replaceAll("%%", "%") : text));
  const args: nodes.Expr[] = [...(context === undefined ? [] : [context]), ...texts].map(
    (text) => new nodes.Const(text),
  );
  if (countName !== undefined) args.push(variables.get(countName)!);
  const name = `${countName === undefined ? "" : "n"}${context === undefined ? "" : "p"}gettext`;
  const call = new nodes.Call(new nodes.Name(name), args);
  if (style.newstyle) {
    const passed = [...variables].filter(([key]) => key !== "num" || countName !== "num");
    call.kwargs = passed.map(([key, value]) => new nodes.Keyword(key, value));
    return call;
  }
  const message = new nodes.MarkSafeIfAutoescape(call);
  const pairs = Array.from(variables, ([key, value]) => new nodes.Pair(new nodes.Const(key), value));
  return pairs.length === 0 ? message : new nodes.Mod(message, new nodes.Dict(pairs));
}
