export interface SourcePosition {
  readonly lineno: number;
  readonly column: number;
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

  /** Gives this node and those below it a line, unless they have one. */
  setLineno(lineno: number): this {
    for (const node of [this, ...this.findAll(Node)]) node.lineno ||= lineno;
    return this;
  }

  iterChildNodes(): Node[] {
    const children: Node[] = [];
    for (const field of Object.values(this) as unknown[]) {
      if (field instanceof Node) children.push(field);
      else if (Array.isArray(field)) for (const item of field) if (item instanceof Node) children.push(item);
    }
    return children;
  }

  /** Every node below this one that is of one of the given classes, parents before their children. */
  *findAll<Classes extends NodeClass[]>(...classes: Classes): Generator<InstanceType<Classes[number]>> {
    const pending = this.iterChildNodes().reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (classes.some((nodeClass) => node instanceof nodeClass)) yield node as InstanceType<Classes[number]>;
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
