import * as nodes from "../syntax/nodes.js";

/** A template variable in one scope, and where its first value comes from. */
export interface Binding {
  readonly name: string;
  /** Its JavaScript variable. */
  readonly id: string;
  /** A parameter is given its value; `context` is looked up; an outer binding is copied. */
  readonly origin: "parameter" | "context" | "nothing" | Binding;
  assigned: boolean;
  /** Whether it is the `loop` of a for loop, and is never replaced. */
  isLoop?: boolean;
}

/**
 * The variables of one scope. As in Jinja, they are settled for the whole scope before any of it runs: a name that
 * is assigned anywhere in a scope belongs to it from its start.
 */
export class Scope {
  readonly bindings: Map<string, Binding> = new Map();
  readonly #level: number;
  #insideIf = 0;

  /** An `isolated` scope sees nothing of its parent's variables. */
  constructor(
    readonly parent?: Scope,
    readonly isolated: boolean = false,
  ) {
    this.#level = parent ? parent.#level + 1 : 0;
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? (this.isolated ? undefined : this.parent?.find(name));
  }

  /** The variables that an include or a scoped block is given. */
  visibleLocals(): Binding[] {
    const outer = this.isolated ? [] : (this.parent?.visibleLocals() ?? []);
    const own = this.ownLocals();
    return [...outer.filter(({ name }) => !this.bindings.has(name)), ...own];
  }

  ownLocals(): Binding[] {
    return [...this.bindings.values()].filter(({ assigned }) => assigned);
  }

  declareParameter(name: string): Binding {
    return this.#bind(name, "parameter", true);
  }

  declareLoop(): Binding {
    return Object.assign(this.declareParameter("loop"), { isLoop: true });
  }

  /** Finds the names that these nodes use, leaving out the scopes nested in them. */
  analyse(list: readonly (nodes.Node | null)[]): this {
    for (const node of list) if (node) this.#visit(node as nodes.AnyExpr | nodes.AnyStmt);
    return this;
  }

  #visit(node: nodes.AnyExpr | nodes.AnyStmt): void {
    switch (node.type) {
      case "Name":
        if (node.ctx === "load") this.#load(node.name);
        else if (node.ctx === "store") this.#store(node.name);
        else this.declareParameter(node.name);
        break;
      case "NSRef":
        this.#load(node.name);
        break;
      case "Macro":
        this.#store(node.name);
        break;
      case "If":
        this.#insideIf++;
        this.analyse(node.iterChildNodes());
        this.#insideIf--;
        break;
      default:
        this.analyse(childrenInSameScope(node));
        for (const name of importedNames(node)) this.#store(name);
    }
  }

  #load(name: string): void {
    if (!this.find(name)) this.#bind(name, "context", false);
  }

  #store(name: string): void {
    const own = this.bindings.get(name);
    if (own) Object.assign(own, { assigned: true, isLoop: false });
    // An assignment that may not run leaves the name with the value that it had outside.
    else this.#bind(name, this.find(name) ?? (this.#insideIf > 0 ? "context" : "nothing"), true);
  }

  #bind(name: string, origin: Binding["origin"], assigned: boolean): Binding {
    const binding = { name, id: `v${this.#level}_${identifierPart(name)}`, origin, assigned };
    this.bindings.set(name, binding);
    return binding;
  }
}

/** Spells any name with characters that are safe in a JavaScript identifier, and keeps different names apart. */
export function identifierPart(name: string): string {
  return name.replace(/\W/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
}

function childrenInSameScope(node: nodes.AnyExpr | nodes.AnyStmt): readonly nodes.Node[] {
  switch (node.type) {
    case "Assign":
      return [node.node, node.target];
    case "AssignBlock":
      return [node.target];
    case "For":
      return [node.iter];
    case "CallBlock":
      return [node.call];
    case "FilterBlock":
      return [node.filter];
    case "With":
      return node.values;
    case "OverlayScope":
      return [node.context];
    case "Block":
    case "Scope":
      return [];
    default:
      return node.iterChildNodes();
  }
}

function importedNames(node: nodes.Node): string[] {
  if (node instanceof nodes.Import) return [node.target];
  return node instanceof nodes.FromImport ? node.names.map((name) => (typeof name === "string" ? name : name[1])) : [];
}

/** Whether `body` reads a special name such as `loop` or `caller` before assigning it. Blocks do not count. */
export function readsName(body: readonly nodes.Node[], name: string): boolean {
  const firstUse = (list: readonly nodes.Node[]): nodes.Name | undefined => {
    for (const node of list) {
      if (node instanceof nodes.Name && node.name === name) return node;
      const found = node instanceof nodes.Block ? undefined : firstUse(node.iterChildNodes());
      if (found) return found;
    }
    return undefined;
  };
  return firstUse(body)?.ctx === "load";
}
