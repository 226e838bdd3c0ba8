import { optionsOf } from "../python-arguments.js";

export interface SourcePosition {
  readonly lineno: number;
  readonly column: number;
}

interface FieldFilter {
  exclude?: readonly string[];
  only?: readonly string[];
}

export type NodeClass<T extends Node = Node> = abstract new (...args: never[]) => T;

/** A node of the syntax tree. Its children are the nodes in its fields, in the order of the constructor's parameters. */
export abstract class Node implements SourcePosition {
  abstract readonly type: string;
  /** Both count from 1; 0 means that the position is not known. */
  lineno = 0;
  column = 0;

  /** Places this node at a token or at another node. */
  at(position: SourcePosition): this {
    this.lineno = position.lineno;
    this.column = position.column;
    return this;
  }

  /** Gives this node and those below it a line, unless they have one and `override` is off. */
  setLineno(lineno: number, ...options: [{ override?: boolean }?]): this {
    const { override } = optionsOf(options, "override");
    for (const node of [this, ...this.findAll(Node)]) if (override || node.lineno === 0) node.lineno = lineno;
    return this;
  }

  /** Marks the names in this node and below it as loaded, stored or parameters. */
  setCtx(ctx: "load" | "store" | "param"): this {
    for (const node of [this, ...this.findAll(Node)]) if ("ctx" in node) node.ctx = ctx;
    return this;
  }

  iterFields(...filter: [FieldFilter?]): [name: string, value: unknown][] {
    const { exclude = [], only } = optionsOf(filter, "exclude", "only");
    const hidden = ["type", "lineno", "column", ...exclude];
    return Object.entries(this).filter(([name]) => !hidden.includes(name) && (only?.includes(name) ?? true));
  }

  iterChildNodes(...filter: [FieldFilter?]): Node[] {
    const children: Node[] = [];
    const fields: unknown[] =
      filter.length === 0 ? Object.values(this) : this.iterFields(...filter).map(([, value]) => value);
    for (const field of fields) {
      if (field instanceof Node) children.push(field);
      else if (Array.isArray(field)) for (const item of field) if (item instanceof Node) children.push(item);
    }
    return children;
  }

  /** Every node below this one that is of one of the given classes, parents before their children. */
  *findAll<Classes extends NodeClass[]>(...classes: Classes): Generator<InstanceType<Classes[number]>> {
    const wanted = classes.flat();
    const pending = this.iterChildNodes().reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (wanted.some((nodeClass) => node instanceof nodeClass)) yield node as InstanceType<Classes[number]>;
      for (const child of node.iterChildNodes().reverse()) pending.push(child);
    }
  }

  find<T extends Node>(nodeClass: NodeClass<T>): T | undefined {
    for (const node of this.findAll(nodeClass)) return node;
    return undefined;
  }
}

export abstract class Stmt extends Node {}

export abstract class Expr extends Node {
  /** Whether the expression can be the target of an assignment. */
  canAssign(): boolean {
    return false;
  }
}
