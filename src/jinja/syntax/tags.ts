import { TemplateAssertionError } from "../errors.js";
import * as nodes from "./nodes.js";
import { markUse, type Parser, type TagParser } from "./parser.js";

function bodyUntil(parser: Parser, endTag: string): nodes.Stmt[] {
  return parser.parseStatements([`name:${endTag}`], { dropNeedle: true });
}

function parseName(parser: Parser): nodes.Name {
  return parser.parseAssignTarget({ nameOnly: true }) as nodes.Name;
}

/** The comma-separated items up to the end of the tag. */
function parseItems<T>(parser: Parser, end: string, parseItem: () => T): T[] {
  const items: T[] = [];
  while (parser.stream.current.type !== end) {
    if (items.length > 0) parser.stream.expect("comma");
    items.push(parseItem());
  }
  return items;
}

function parseSet(parser: Parser): nodes.Stmt {
  const target = parser.parseAssignTarget({ withNamespace: true });
  if (parser.stream.skipIf("assign")) return new nodes.Assign(target, parser.parseTuple());
  const filter = parser.stream.skipIf("pipe") ? parser.parseFilter(null) : null;
  return new nodes.AssignBlock(target, filter, bodyUntil(parser, "endset"));
}

function parseFor(parser: Parser): nodes.Stmt {
  const { stream } = parser;
  const target = parser.parseAssignTarget();
  stream.expect("name:in");
  const iterable = parser.parseTuple({ withCondexpr: false });
  const test = stream.skipIf("name:if") ? parser.parseExpression() : null;
  const recursive = stream.skipIf("name:recursive");
  const body = parser.parseStatements(["name:endfor", "name:else"]);
  const otherwise = stream.next().value === "else" ? bodyUntil(parser, "endfor") : [];
  return new nodes.For(target, iterable, body, otherwise, test, recursive);
}

function parseIf(parser: Parser): nodes.Stmt {
  const branch = (): nodes.If => {
    const test = parser.parseTuple({ withCondexpr: false });
    return new nodes.If(test, parser.parseStatements(["name:elif", "name:else", "name:endif"]));
  };
  const result = branch();
  let tag = parser.stream.next();
  for (; tag.value === "elif"; tag = parser.stream.next()) result.elif_.push(branch().at(tag));
  if (tag.value === "else") result.else_ = bodyUntil(parser, "endif");
  return result;
}

function parseWith(parser: Parser): nodes.Stmt {
  const values: nodes.Expr[] = [];
  const targets = parseItems(parser, "block_end", () => {
    const target = parser.parseAssignTarget();
    markUse(target, "param");
    parser.stream.expect("assign");
    values.push(parser.parseExpression());
    return target;
  });
  return new nodes.With(targets, values, bodyUntil(parser, "endwith"));
}

function parseAutoescape(parser: Parser): nodes.Stmt {
  const value = parser.parseExpression();
  const options = [new nodes.Keyword("autoescape", value).at(value)];
  return new nodes.Scope([new nodes.ScopedEvalContextModifier(options, bodyUntil(parser, "endautoescape")).at(value)]);
}

function isBlank(statement: nodes.Stmt): boolean {
  if (!(statement instanceof nodes.Output)) return false;
  return statement.nodes.every((node) => node instanceof nodes.TemplateData && node.data.trim() === "");
}

function parseBlock(parser: Parser): nodes.Stmt {
  const { stream } = parser;
  const name = stream.expect("name").value;
  const scoped = stream.skipIf("name:scoped");
  const required = stream.skipIf("name:required");
  if (stream.current.type === "sub") {
    parser.fail(
      "Block names in Jinja have to be valid Python identifiers and may not contain hyphens, use an underscore instead.",
    );
  }
  const body = bodyUntil(parser, "endblock");
  if (required && !body.every(isBlank)) parser.fail("Required blocks can only contain comments or whitespace");
  stream.skipIf(`name:${name}`);
  return new nodes.Block(name, body, scoped, required);
}

/** `with context` is true, `without context` is false. */
function parseContextClause({ stream }: Parser): boolean | undefined {
  if (!stream.current.testAny("name:with", "name:without") || !stream.look().test("name:context")) return undefined;
  const withContext = stream.next().value === "with";
  stream.next();
  return withContext;
}

function parseInclude(parser: Parser): nodes.Stmt {
  const { stream } = parser;
  const template = parser.parseExpression();
  const ignoreMissing = stream.current.test("name:ignore") && stream.look().test("name:missing");
  if (ignoreMissing) stream.skip(2);
  return new nodes.Include(template, parseContextClause(parser), ignoreMissing);
}

function parseImport(parser: Parser): nodes.Stmt {
  const template = parser.parseExpression();
  parser.stream.expect("name:as");
  return new nodes.Import(template, parseName(parser).name, parseContextClause(parser));
}

function parseFrom(parser: Parser): nodes.Stmt {
  const result = new nodes.FromImport(parser.parseExpression(), []);
  parser.stream.expect("name:import");
  let withContext: boolean | undefined;
  do {
    withContext = parseContextClause(parser);
    if (withContext !== undefined) break;
    const target = parseName(parser);
    if (target.name.startsWith("_")) {
      parser.fail("names starting with an underline can not be imported", target, TemplateAssertionError);
    }
    result.names.push(parser.stream.skipIf("name:as") ? [target.name, parseName(parser).name] : target.name);
    withContext = parseContextClause(parser);
  } while (withContext === undefined && parser.stream.skipIf("comma"));
  result.withContext = withContext ?? false;
  return result;
}

function parseSignature(parser: Parser): [parameters: nodes.Name[], defaults: nodes.Expr[]] {
  const defaults: nodes.Expr[] = [];
  const seen = new Set<string>();
  parser.stream.expect("lparen");
  const parameters = parseItems(parser, "rparen", () => {
    const parameter = parseName(parser);
    markUse(parameter, "param");
    if (seen.has(parameter.name)) parser.fail(`duplicate argument '${parameter.name}' in macro definition`, parameter);
    seen.add(parameter.name);
    if (parser.stream.skipIf("assign")) defaults.push(parser.parseExpression());
    else if (defaults.length > 0) parser.fail("non-default argument follows default argument");
    return parameter;
  });
  parser.stream.next();
  return [parameters, defaults];
}

function parseCall(parser: Parser): nodes.Stmt {
  const start = parser.stream.current;
  const [parameters, defaults] = start.type === "lparen" ? parseSignature(parser) : [[], []];
  const call = parser.parseExpression();
  if (!(call instanceof nodes.Call)) return parser.fail("expected call", start);
  return new nodes.CallBlock(call, parameters, defaults, bodyUntil(parser, "endcall"));
}

function parseFilterBlock(parser: Parser): nodes.Stmt {
  const filter = parser.parseFilter(null);
  return new nodes.FilterBlock(bodyUntil(parser, "endfilter"), filter);
}

const PARSERS_AFTER_NAME: Readonly<Record<string, (parser: Parser) => nodes.Stmt>> = {
  autoescape: parseAutoescape,
  block: parseBlock,
  call: parseCall,
  extends: (parser) => new nodes.Extends(parser.parseExpression()),
  filter: parseFilterBlock,
  for: parseFor,
  from: parseFrom,
  if: parseIf,
  import: parseImport,
  include: parseInclude,
  macro: (parser) => new nodes.Macro(parseName(parser).name, ...parseSignature(parser), bodyUntil(parser, "endmacro")),
  print: (parser) => new nodes.Output(parseItems(parser, "block_end", () => parser.parseExpression())),
  set: parseSet,
  with: parseWith,
};

export const BUILTIN_TAGS: ReadonlyMap<string, TagParser> = new Map(
  Object.entries(PARSERS_AFTER_NAME).map(([name, parseRest]) => [
    name,
    (parser) => {
      const tag = parser.stream.next();
      return parseRest(parser).at(tag);
    },
  ]),
);
