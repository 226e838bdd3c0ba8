/* From a template's text to its syntax tree, by way of an environment's extensions. */
import type { Environment } from "./environment.js";
import { TemplateSyntaxError } from "./errors.js";
import type { Extension } from "./extensions/extension.js";
import { Lexer } from "./syntax/lexer.js";
import * as nodes from "./syntax/nodes.js";
import { Parser, type TagParser } from "./syntax/parser.js";
import { BUILTIN_TAGS } from "./syntax/tags.js";
import { TokenStream } from "./syntax/token-stream.js";

/** How deep a syntax tree may be. Each link of a chain such as `a + b + c` or `a.b.c` is one level. */
const MAX_TREE_DEPTH = 400;

/** Runs `work`, and lets a syntax error that it raises carry the template's text. */
export function withSource<T>(source: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TemplateSyntaxError) error.source ??= source;
    throw error;
  }
}

export function parseTemplate(
  environment: Environment,
  source: string,
  name?: string,
  filename?: string,
): nodes.Template {
  const extensions = environment.iterExtensions();
  const lexer = new Lexer(environment, environment.preprocess(source, name, filename), name, filename);
  let stream = new TokenStream(lexer.tokens(), name, filename);
  const tags = new Map<string, TagParser>();
  for (const extension of extensions) {
    const filtered = extension.filterStream(stream);
    stream = filtered instanceof TokenStream ? filtered : new TokenStream(filtered, name, filename);
    for (const tag of extension.tags) tags.set(tag, (parser) => parseExtensionTag(extension, parser));
  }
  const parser = new Parser(stream, new Map([...tags, ...BUILTIN_TAGS]));
  return finish(parser, parser.parse(), environment);
}

/** The nodes that the extension gave no position get that of its tag. */
function parseExtensionTag(extension: Extension, parser: Parser): nodes.Stmt[] {
  const tag = parser.stream.current;
  const statements = [extension.parse(parser)].flat();
  for (const statement of statements) {
    for (const node of [statement, ...statement.findAll(nodes.Node)]) {
      if (node.lineno === 0 || (node.lineno === tag.lineno && node.column === 0)) node.at(tag);
    }
  }
  return statements;
}

/** A template that assigns the expression to `variable`. */
export function parseExpression(environment: Environment, source: string, variable: string): nodes.Template {
  const parser = new Parser(new TokenStream(new Lexer(environment, source).expressionTokens()), BUILTIN_TAGS);
  const expression = parser.parseExpression();
  if (!parser.stream.eos) parser.fail("chunk after expression");
  const assignment = new nodes.Assign(new nodes.Name(variable, "store"), expression).at(expression);
  return finish(parser, new nodes.Template([assignment]), environment);
}

function finish(parser: Parser, template: nodes.Template, environment: Environment): nodes.Template {
  let level: nodes.Node[] = [template];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_TREE_DEPTH) parser.fail(`the expression is more than ${MAX_TREE_DEPTH} operations deep`, level[0]);
    level = level.flatMap((node) => node.iterChildNodes());
  }
  return template.setEnvironment(environment);
}
