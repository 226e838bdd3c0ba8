import type { Environment } from "../environment.js";
import { optionsOf } from "../python-arguments.js";
import * as nodes from "../syntax/nodes.js";
import type { Parser } from "../syntax/parser.js";
import type { Token, TokenStream } from "../syntax/token-stream.js";

export interface CallMethodOptions {
  kwargs?: nodes.Keyword[];
  dynArgs?: nodes.Expr;
  dynKwargs?: nodes.Expr;
  lineno?: number;
}

/** Adds tags to the language, or changes a template before it is parsed. Keep settings on the environment. */
export class Extension {
  /** The names of the tags that `parse` reads. */
  declare readonly tags: Iterable<string>;
  /** Extensions with a lower number preprocess and filter first; 100 by default. */
  declare readonly priority: number;
  /** The key in `environment.extensions`; the class's name by default. */
  identifier: string = this.constructor.name;

  static {
    // On the prototype, so that a subclass may use a field or a getter.
    Object.assign(this.prototype, { tags: [], priority: 100 });
  }

  constructor(readonly environment: Environment) {}

  /** A copy for an overlay. A class with `#private` fields must override it. */
  bind(environment: Environment): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)) as this, this, { environment });
  }

  /** Part of the key for stored code. Override it if the nodes that you make depend on more than your class's text. */
  cacheKey(): string {
    return String(this.constructor);
  }

  preprocess(source: string, _name?: string, _filename?: string): string {
    return source;
  }

  filterStream(stream: TokenStream): Iterable<Token> {
    return stream;
  }

  /** Reads one of `tags`, whose name is the current token. */
  parse(parser: Parser): nodes.Stmt | nodes.Stmt[] {
    return parser.fail(`the extension ${this.identifier} has tags but no parse method`);
  }

  /** A node for a member of this extension. */
  attr(name: string, lineno = 0): nodes.ExtensionAttribute {
    return new nodes.ExtensionAttribute(this.identifier, name).setLineno(lineno);
  }

  /** A node that calls a method of this extension. */
  callMethod(name: string, args: nodes.Expr[] = [], ...options: [CallMethodOptions?]): nodes.Call {
    const { kwargs, dynArgs, dynKwargs, lineno = 0 } = optionsOf(options, "kwargs", "dynArgs", "dynKwargs", "lineno");
    return new nodes.Call(this.attr(name), args, kwargs, dynArgs, dynKwargs).setLineno(lineno);
  }
}
