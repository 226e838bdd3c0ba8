import { optionsOf } from "../python-arguments.js";
import { ExpressionParser } from "./expression-parser.js";
import * as nodes from "./nodes.js";
import { describePattern, type TokenStream } from "./token-stream.js";

/** Reads one tag. The current token is the tag's name; the parser must be left at the end of the (last) tag. */
export type TagParser = (parser: Parser) => nodes.Stmt | nodes.Stmt[];

export interface TargetOptions {
  withTuple?: boolean;
  nameOnly?: boolean;
  extraEndRules?: readonly string[];
  /** Allow `namespace.attribute`. */
  withNamespace?: boolean;
}

/** Turns tokens into a syntax tree. Extensions get it in `parse`, to read their own tags. */
export class Parser extends ExpressionParser {
  readonly #tags: ReadonlyMap<string, TagParser>;
  readonly #openTags: string[] = [];
  readonly #awaitedEnds: (readonly string[])[] = [];
  #identifiers = 0;

  constructor(stream: TokenStream, tags: ReadonlyMap<string, TagParser>) {
    super(stream);
    this.#tags = tags;
  }

  get name(): string | undefined {
    return this.stream.name;
  }

  get filename(): string | undefined {
    return this.stream.filename;
  }

  parse(): nodes.Template {
    return new nodes.Template(this.#body([])).at({ lineno: 1, column: 1 });
  }

  /** A new variable that no template can name. */
  freeIdentifier(): nodes.InternalName {
    return new nodes.InternalName(`fi${++this.#identifiers}`).at(this.stream.current);
  }

  /**
   * Finishes the current tag and reads statements up to a tag that matches one of `endTokens` (`"name:endif"`).
   * That tag's name is left as the current token, unless `dropNeedle` is set.
   */
  parseStatements(endTokens: readonly string[], ...options: [{ dropNeedle?: boolean }?]): nodes.Stmt[] {
    this.stream.skipIf("colon");
    this.stream.expect("block_end");
    this.#awaitedEnds.push(endTokens);
    const body = this.nested(() => this.#body(endTokens));
    if (this.stream.current.type === "eof") this.#failOnNesting(undefined);
    this.#awaitedEnds.pop();
    if (optionsOf(options, "dropNeedle").dropNeedle) this.stream.next();
    return body;
  }

  parseAssignTarget(...given: [TargetOptions?]): nodes.Expr {
    const options = optionsOf(given, "withTuple", "nameOnly", "extraEndRules", "withNamespace");
    const { withTuple = true, nameOnly = false, withNamespace } = options;
    let target: nodes.Expr;
    if (nameOnly) {
      const token = this.stream.expect("name");
      target = new nodes.Name(token.value).at(token);
    } else {
      target = withTuple ? this.parseTuple({ ...options, simplified: true }) : this.parsePrimary(withNamespace);
    }
    if (!target.canAssign()) this.fail(`can't assign to '${target.constructor.name.toLowerCase()}'`, target);
    markUse(target, "store");
    return target;
  }

  #body(endTokens: readonly string[]): nodes.Stmt[] {
    const { stream } = this;
    const body: nodes.Stmt[] = [];
    while (!stream.eos) {
      if (!stream.skipIf("block_begin")) body.push(this.#output());
      else if (stream.current.testAny(...endTokens)) break;
      else {
        body.push(...[this.#statement()].flat());
        stream.expect("block_end");
      }
    }
    return body;
  }

  #output(): nodes.Output {
    const { stream } = this;
    const output = new nodes.Output([]).at(stream.current);
    while (!stream.eos && stream.current.type !== "block_begin") {
      const text = stream.nextIf("data");
      if (text) output.nodes.push(new nodes.TemplateData(text.value).at(text));
      else {
        stream.expect("variable_begin");
        output.nodes.push(this.parseTuple());
        stream.expect("variable_end");
      }
    }
    return output;
  }

  #statement(): nodes.Stmt | nodes.Stmt[] {
    const token = this.stream.current;
    if (token.type !== "name") this.fail("tag name expected");
    const parseTag = this.#tags.get(token.value) ?? this.#failOnNesting(token.value);
    this.#openTags.push(token.value);
    const result = parseTag(this);
    this.#openTags.pop();
    return result;
  }

  /** Reports an unknown tag, or the end of the template, with the tags that would have been right. */
  #failOnNesting(tag: string | undefined): never {
    const sentences = [tag === undefined ? "Unexpected end of template." : `Encountered unknown tag '${tag}'.`];
    const wanted = this.#awaitedEnds
      .at(-1)
      ?.map((pattern) => `'${describePattern(pattern)}'`)
      .join(" or ");
    if (wanted) {
      sentences.push(
        this.#awaitedEnds.flat().includes(`name:${tag ?? ""}`)
          ? `You probably made a nesting mistake. Jinja is expecting this tag, but currently looking for ${wanted}.`
          : `Jinja was looking for the following tags: ${wanted}.`,
      );
    }
    const innermost = this.#openTags.at(-1);
    if (innermost) sentences.push(`The innermost block that needs to be closed is '${innermost}'.`);
    return this.fail(sentences.join(" "));
  }
}

/** Marks the names of an assignment's target as stored, or as parameters. */
export function markUse(target: nodes.Expr, use: nodes.NameUse): void {
  if (target instanceof nodes.Name || target instanceof nodes.Tuple) target.ctx = use;
  if (target instanceof nodes.Tuple) for (const item of target.items) markUse(item, use);
}
