import { Expr, Node } from "./node.js";

export type NameUse = "load" | "store" | "param";
export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";
export type UnaryOperator = "+" | "-";
export type Comparison = "eq" | "ne" | "gt" | "gteq" | "lt" | "lteq" | "in" | "notin";

export class Name extends Expr {
  readonly type = "Name";
  constructor(
    public name: string,
    public ctx: NameUse = "load",
  ) {
    super();
  }

  override canAssign(): boolean {
    return !/^(?:[Tt]rue|[Ff]alse|[Nn]one)$/.test(this.name);
  }
}

/** An attribute of a namespace as the target of an assignment. */
export class NSRef extends Expr {
  readonly type = "NSRef";
  constructor(
    public name: string,
    public attr: string,
  ) {
    super();
  }

  override canAssign(): boolean {
    return true;
  }
}

export class Const extends Expr {
  readonly type = "Const";
  constructor(public value: unknown) {
    super();
  }
}

/** The text between tags. */
export class TemplateData extends Expr {
  readonly type = "TemplateData";
  constructor(public data: string) {
    super();
  }
}

export class Tuple extends Expr {
  readonly type = "Tuple";
  constructor(
    public items: Expr[],
    public ctx: NameUse = "load",
  ) {
    super();
  }

  override canAssign(): boolean {
    return this.items.every((item) => item.canAssign());
  }
}

export class List extends Expr {
  readonly type = "List";
  constructor(public items: Expr[]) {
    super();
  }
}

export class Pair extends Node {
  readonly type = "Pair";
  constructor(
    public key: Expr,
    public value: Expr,
  ) {
    super();
  }
}

export class Dict extends Expr {
  readonly type = "Dict";
  constructor(public items: Pair[]) {
    super();
  }
}

export class Keyword extends Node {
  readonly type = "Keyword";
  constructor(
    public key: string,
    public value: Expr,
  ) {
    super();
  }
}

/** `expr1 if test else expr2` */
export class CondExpr extends Expr {
  readonly type = "CondExpr";
  constructor(
    public test: Expr,
    public expr1: Expr,
    public expr2: Expr | null = null,
  ) {
    super();
  }
}

/** What calls, filters and tests share. `dynArgs` and `dynKwargs` are `*args` and `**kwargs`. */
export interface Arguments {
  args: Expr[];
  kwargs: Keyword[];
  dynArgs: Expr | null;
  dynKwargs: Expr | null;
}

abstract class Application<Subject> extends Expr implements Arguments {
  constructor(
    public node: Subject,
    public name: string,
    public args: Expr[] = [],
    public kwargs: Keyword[] = [],
    public dynArgs: Expr | null = null,
    public dynKwargs: Expr | null = null,
  ) {
    super();
  }
}

/** `node` is null where the filter applies to the body of a `filter` or `set` block. */
export class Filter extends Application<Expr | null> {
  readonly type = "Filter";
}

export class Test extends Application<Expr> {
  readonly type = "Test";
}

export class Call extends Expr {
  readonly type = "Call";
  constructor(
    public node: Expr,
    public args: Expr[] = [],
    public kwargs: Keyword[] = [],
    public dynArgs: Expr | null = null,
    public dynKwargs: Expr | null = null,
  ) {
    super();
  }
}

export class Getitem extends Expr {
  readonly type = "Getitem";
  constructor(
    public node: Expr,
    public arg: Expr,
    public ctx: NameUse = "load",
  ) {
    super();
  }
}

export class Getattr extends Expr {
  readonly type = "Getattr";
  constructor(
    public node: Expr,
    public attr: string,
    public ctx: NameUse = "load",
  ) {
    super();
  }
}

export class Slice extends Expr {
  readonly type = "Slice";
  constructor(
    public start: Expr | null,
    public stop: Expr | null,
    public step: Expr | null,
  ) {
    super();
  }
}

/** `a ~ b ~ c` */
export class Concat extends Expr {
  readonly type = "Concat";
  constructor(public nodes: Expr[]) {
    super();
  }
}

export class Operand extends Node {
  readonly type = "Operand";
  constructor(
    public op: Comparison,
    public expr: Expr,
  ) {
    super();
  }
}

export class Compare extends Expr {
  readonly type = "Compare";
  constructor(
    public expr: Expr,
    public ops: Operand[],
  ) {
    super();
  }
}

export abstract class BinExpr extends Expr {
  readonly type = "BinExpr";
  abstract readonly operator: BinaryOperator | "and" | "or";
  constructor(
    public left: Expr,
    public right: Expr,
  ) {
    super();
  }
}

export abstract class UnaryExpr extends Expr {
  readonly type = "UnaryExpr";
  abstract readonly operator: UnaryOperator | "not";
  constructor(public node: Expr) {
    super();
  }
}

export class Add extends BinExpr {
  readonly operator = "+";
}

export class Sub extends BinExpr {
  readonly operator = "-";
}

export class Mul extends BinExpr {
  readonly operator = "*";
}

export class Div extends BinExpr {
  readonly operator = "/";
}

export class FloorDiv extends BinExpr {
  readonly operator = "//";
}

export class Mod extends BinExpr {
  readonly operator = "%";
}

export class Pow extends BinExpr {
  readonly operator = "**";
}

export class And extends BinExpr {
  readonly operator = "and";
}

export class Or extends BinExpr {
  readonly operator = "or";
}

export class Pos extends UnaryExpr {
  readonly operator = "+";
}

export class Neg extends UnaryExpr {
  readonly operator = "-";
}

export class Not extends UnaryExpr {
  readonly operator = "not";
}

/** For extensions: a member of the environment. */
export class EnvironmentAttribute extends Expr {
  readonly type = "EnvironmentAttribute";
  constructor(public name: string) {
    super();
  }
}

/** For extensions: a member of the extension with this identifier. */
export class ExtensionAttribute extends Expr {
  readonly type = "ExtensionAttribute";
  constructor(
    public identifier: string,
    public name: string,
  ) {
    super();
  }
}

/** For extensions: a variable that templates cannot name. `parser.freeIdentifier()` makes one. */
export class InternalName extends Expr {
  readonly type = "InternalName";
  constructor(public name: string) {
    super();
  }

  override canAssign(): boolean {
    return true;
  }
}

export class MarkSafe extends Expr {
  readonly type = "MarkSafe";
  constructor(public expr: Expr) {
    super();
  }
}

export class MarkSafeIfAutoescape extends Expr {
  readonly type = "MarkSafeIfAutoescape";
  constructor(public expr: Expr) {
    super();
  }
}

/** For extensions: the current `Context`. */
export class ContextReference extends Expr {
  readonly type = "ContextReference";
}

/** For extensions: the current `Context` with the local variables added. */
export class DerivedContextReference extends Expr {
  readonly type = "DerivedContextReference";
}

export type AnyExpr =
  | Name
  | NSRef
  | Const
  | TemplateData
  | Tuple
  | List
  | Dict
  | CondExpr
  | Filter
  | Test
  | Call
  | Getitem
  | Getattr
  | Slice
  | Concat
  | Compare
  | BinExpr
  | UnaryExpr
  | EnvironmentAttribute
  | ExtensionAttribute
  | InternalName
  | MarkSafe
  | MarkSafeIfAutoescape
  | ContextReference
  | DerivedContextReference;
