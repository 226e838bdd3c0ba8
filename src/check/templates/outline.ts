import { nodes } from "../../jinja/index.js";
import { type Guard, guardsOf, optionalVariableOf } from "./guards.js";

export type ReferenceNode = nodes.Extends | nodes.Include | nodes.Import | nodes.FromImport;

/** Where in its template a piece of code stands. */
export interface Position {
  /** The template's own variables there, innermost scope first. */
  readonly scopes: readonly [Set<string>, ...Set<string>[]];
  /** The blocks around it. */
  readonly blocks: readonly string[];
  /** Whether it is in a block or a macro, which may run after the parent templates have set their variables. */
  readonly runsLate: boolean;
}

/** What a template needs from others, and what it gives them. */
export interface Outline {
  /** The uses of variables that the template has neither set nor asked about. */
  readonly reads: { readonly node: nodes.Name | nodes.NSRef; readonly position: Position }[];
  /** The filters and tests that it applies, each with what it has made sure of by then. */
  readonly applications: { readonly node: nodes.Filter | nodes.Test; readonly guards: readonly Guard[] }[];
  /** Its extends, includes and imports, each with the variables that are set there. */
  readonly references: { readonly node: ReferenceNode; readonly position: Position; readonly locals: string[] }[];
  /** The variables, macros and imports of its top level. */
  readonly topLevel: Set<string>;
  /** Each block, with the variables that `scoped` hands to whichever template fills it. */
  readonly blocks: Map<string, readonly string[]>;
}

interface Place extends Position {
  readonly guards: readonly Guard[];
  /** What the nearest block was handed. */
  readonly handed: readonly string[];
}

export function outlineOf(tree: nodes.Template): Outline {
  return new Outliner().run(tree);
}

/** Follows Jinja's scopes in the order in which code runs. A variable that any branch sets counts as set. */
class Outliner {
  private readonly outline: Outline = {
    reads: [],
    applications: [],
    references: [],
    topLevel: new Set(),
    blocks: new Map(),
  };
  /** The bodies of macros and blocks, which see what is set further down too. */
  private readonly postponed: [body: readonly nodes.Node[], place: Place][] = [];

  run({ body }: nodes.Template): Outline {
    this.visitAll(body, { scopes: [this.outline.topLevel], guards: [], handed: [], blocks: [], runsLate: false });
    // The loop also visits the entries that it adds.
    for (const [later, place] of this.postponed) this.visitAll(later, place);
    return this.outline;
  }

  private visitAll(list: readonly (nodes.Node | null)[], place: Place): void {
    for (const node of list) if (node !== null) this.visit(node as nodes.AnyExpr | nodes.AnyStmt, place);
  }

  private visit(node: nodes.AnyExpr | nodes.AnyStmt, place: Place): void {
    switch (node.type) {
      case "Name":
        return node.ctx === "load" ? this.read(node, place) : void place.scopes[0].add(node.name);
      case "NSRef":
        return this.read(node, place);
      case "Filter":
      case "Test":
        return this.application(node, place);
      case "BinExpr":
        return this.operation(node, place);
      case "CondExpr":
        this.visitAll([node.test], place);
        this.visitAll([node.expr1], given(place, node.test, true));
        return this.visitAll([node.expr2], given(place, node.test, false));
      case "If":
        return this.branches(node, place);
      case "For":
        return this.loop(node, place);
      case "Assign":
        return this.visitAll([node.node, node.target], place);
      case "AssignBlock":
        this.visitAll([...node.body, node.filter], inner(place));
        return this.visitAll([node.target], place);
      case "With":
        this.visitAll(node.values, place);
        return this.visitAll([...node.targets, ...node.body], inner(place));
      case "Macro":
        place.scopes[0].add(node.name);
        return void this.postponed.push([macroParts(node), { ...insideMacro(place), runsLate: true }]);
      case "CallBlock":
        this.visitAll([node.call], place);
        return this.visitAll(macroParts(node), insideMacro(place));
      case "Block":
        return this.block(node, place);
      case "FilterBlock":
      case "Scope":
        return this.visitAll(node.iterChildNodes(), inner(place));
      case "Extends":
      case "Include":
      case "Import":
      case "FromImport":
        return this.reference(node, place);
      default:
        return this.visitAll(node.iterChildNodes(), place);
    }
  }

  private read(node: nodes.Name | nodes.NSRef, place: Place): void {
    const { name } = node;
    if (place.scopes.some((scope) => scope.has(name)) || place.guards.includes(`variable ${name}`)) return;
    this.outline.reads.push({ node, position: place });
  }

  private application(node: nodes.Filter | nodes.Test, place: Place): void {
    this.outline.applications.push({ node, guards: place.guards });
    const optional = optionalVariableOf(node);
    this.visitAll(
      node.iterChildNodes().filter((child) => child !== optional),
      place,
    );
  }

  private operation({ operator, left, right }: nodes.BinExpr, place: Place): void {
    this.visitAll([left], place);
    this.visitAll([right], operator === "and" || operator === "or" ? given(place, left, operator === "and") : place);
  }

  private branches(node: nodes.If, place: Place): void {
    let rest = place;
    for (const { test, body } of [node, ...node.elif_]) {
      this.visitAll([test], rest);
      this.visitAll(body, given(rest, test, true));
      rest = given(rest, test, false);
    }
    this.visitAll(node.else_, rest);
  }

  private loop({ target, iter, test, body, else_ }: nodes.For, place: Place): void {
    this.visitAll([iter], place);
    const inside = inner(place, "loop");
    this.visitAll([target, test], inside);
    this.visitAll(body, test === null ? inside : given(inside, test, true));
    this.visitAll(else_, inner(place));
  }

  private block({ name, body, scoped }: nodes.Block, place: Place): void {
    const { topLevel, blocks } = this.outline;
    const handed = scoped ? localsAt(place) : place.handed;
    blocks.set(name, handed);
    const scopes = [new Set(handed), topLevel] as const;
    this.postponed.push([body, { ...place, scopes, handed, blocks: [...place.blocks, name], runsLate: true }]);
  }

  private reference(node: ReferenceNode, place: Place): void {
    this.visitAll([node.template], place);
    this.outline.references.push({ node, position: place, locals: localsAt(place) });
    if (node instanceof nodes.Import) place.scopes[0].add(node.target);
    if (!(node instanceof nodes.FromImport)) return;
    for (const entry of node.names) place.scopes[0].add(typeof entry === "string" ? entry : entry[1]);
  }
}

function inner(place: Place, ...names: string[]): Place {
  return { ...place, scopes: [new Set(names), ...place.scopes] };
}

function insideMacro(place: Place): Place {
  return inner(place, "caller", "varargs", "kwargs");
}

function macroParts({ args, defaults, body }: nodes.Macro | nodes.CallBlock): nodes.Node[] {
  return [...args, ...defaults, ...body];
}

function given(place: Place, condition: nodes.Expr, outcome: boolean): Place {
  return { ...place, guards: [...place.guards, ...guardsOf(condition, outcome)] };
}

function localsAt({ scopes, guards }: Place): string[] {
  const guarded = guards.flatMap((guard) => /^variable (.*)/.exec(guard)?.[1] ?? []);
  return [...scopes.flatMap((scope) => Array.from(scope)), ...guarded];
}
