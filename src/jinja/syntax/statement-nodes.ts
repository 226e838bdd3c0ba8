import type { Call, Filter, Keyword, Name } from "./expression-nodes.js";
import { type Expr, Node, Stmt } from "./node.js";

/** The syntax knows nothing of environments: `../environment.ts` widens this to its class. */
export interface TreeEnvironment {
  readonly globals: Record<string, unknown>;
}

/** The root of a syntax tree. */
export class Template extends Node {
  readonly type = "Template";
  #environment: TreeEnvironment | undefined;
  constructor(public body: Stmt[]) {
    super();
  }

  /** The environment that parsed the template. */
  get environment(): TreeEnvironment | undefined {
    return this.#environment;
  }

  setEnvironment(environment: TreeEnvironment): this {
    this.#environment = environment;
    return this;
  }
}

/** Text and `{{ ... }}` expressions. */
export class Output extends Stmt {
  readonly type = "Output";
  constructor(public nodes: Expr[]) {
    super();
  }
}

export class Extends extends Stmt {
  readonly type = "Extends";
  constructor(public template: Expr) {
    super();
  }
}

export class For extends Stmt {
  readonly type = "For";
  constructor(
    public target: Expr,
    public iter: Expr,
    public body: Stmt[],
    public else_: Stmt[] = [],
    public test: Expr | null = null,
    public recursive: boolean = false,
  ) {
    super();
  }
}

export class If extends Stmt {
  readonly type = "If";
  constructor(
    public test: Expr,
    public body: Stmt[],
    public elif_: If[] = [],
    public else_: Stmt[] = [],
  ) {
    super();
  }
}

/** `defaults` belong to the last of `args`. */
export class Macro extends Stmt {
  readonly type = "Macro";
  constructor(
    public name: string,
    public args: Name[],
    public defaults: Expr[],
    public body: Stmt[],
  ) {
    super();
  }
}

export class CallBlock extends Stmt {
  readonly type = "CallBlock";
  constructor(
    public call: Call,
    public args: Name[],
    public defaults: Expr[],
    public body: Stmt[],
  ) {
    super();
  }
}

export class FilterBlock extends Stmt {
  readonly type = "FilterBlock";
  constructor(
    public body: Stmt[],
    public filter: Filter,
  ) {
    super();
  }
}

export class With extends Stmt {
  readonly type = "With";
  constructor(
    public targets: Expr[],
    public values: Expr[],
    public body: Stmt[],
  ) {
    super();
  }
}

export class Block extends Stmt {
  readonly type = "Block";
  constructor(
    public name: string,
    public body: Stmt[],
    public scoped: boolean = false,
    public required: boolean = false,
  ) {
    super();
  }
}

export class Include extends Stmt {
  readonly type = "Include";
  constructor(
    public template: Expr,
    public withContext: boolean = true,
    public ignoreMissing: boolean = false,
  ) {
    super();
  }
}

export class Import extends Stmt {
  readonly type = "Import";
  constructor(
    public template: Expr,
    public target: string,
    public withContext: boolean = false,
  ) {
    super();
  }
}

export class FromImport extends Stmt {
  readonly type = "FromImport";
  constructor(
    public template: Expr,
    public names: (string | [name: string, alias: string])[],
    public withContext: boolean = false,
  ) {
    super();
  }
}

/** Evaluates an expression and drops the result. */
export class ExprStmt extends Stmt {
  readonly type = "ExprStmt";
  constructor(public node: Expr) {
    super();
  }
}

export class Assign extends Stmt {
  readonly type = "Assign";
  constructor(
    public target: Expr,
    public node: Expr,
  ) {
    super();
  }
}

export class AssignBlock extends Stmt {
  readonly type = "AssignBlock";
  constructor(
    public target: Expr,
    public filter: Filter | null,
    public body: Stmt[],
  ) {
    super();
  }
}

export class Break extends Stmt {
  readonly type = "Break";
}

export class Continue extends Stmt {
  readonly type = "Continue";
}

/** A scope of its own for the variables set in `body`. */
export class Scope extends Stmt {
  readonly type = "Scope";
  constructor(public body: Stmt[]) {
    super();
  }
}

/** For extensions: a scope in which the entries of the dict `context` are variables. */
export class OverlayScope extends Stmt {
  readonly type = "OverlayScope";
  constructor(
    public context: Expr,
    public body: Stmt[],
  ) {
    super();
  }
}

/** For extensions: sets members of the `EvalContext` from here on. */
export class EvalContextModifier extends Stmt {
  readonly type = "EvalContextModifier";
  constructor(public options: Keyword[]) {
    super();
  }
}

/** Sets members of the `EvalContext` for `body` alone, as `{% autoescape %}` does. */
export class ScopedEvalContextModifier extends Stmt {
  readonly type = "ScopedEvalContextModifier";
  constructor(
    public options: Keyword[],
    public body: Stmt[],
  ) {
    super();
  }
}

export type AnyStmt =
  | Output
  | Extends
  | For
  | If
  | Macro
  | CallBlock
  | FilterBlock
  | With
  | Block
  | Include
  | Import
  | FromImport
  | ExprStmt
  | Assign
  | AssignBlock
  | Break
  | Continue
  | Scope
  | OverlayScope
  | EvalContextModifier
  | ScopedEvalContextModifier;
