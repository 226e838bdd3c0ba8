import { nodes } from "../../jinja/index.js";
import { SHORTCODES } from "../../templating/renderer.js";
import type { CheckedTemplate } from "../templates/checked-template.js";
import type { ReferenceNode } from "../templates/outline.js";
import type { TemplateSet } from "../templates/template-set.js";
import { Expressions, type Observer, type Place } from "./expressions.js";
import { LoopShape, MacroShape, RecordShape } from "./made-shapes.js";
import { Scope } from "./scope.js";
import { type Arguments, type Shapes, UNKNOWN, itemsOf, memberOf, valuesOf } from "./shape.js";
import type { SiteShapes } from "./site-shapes.js";

/** How often one template, macro or recursive loop is entered: within itself, and in all. */
const MOST_DEPTH = 3;
const MOST_ENTRIES = 60;
const NO_ARGUMENTS: Arguments = { positional: [], keywords: new Map() };

/** A template and its parents, which share their top level. */
interface Family {
  readonly top: Scope;
  /** The blocks that have yet to be placed, from the child's on. */
  readonly blocks: Map<nodes.Block, CheckedTemplate>;
}

interface Frame extends Place {
  readonly family: Family;
  /** The templates that this one has extended so far. */
  readonly parents: CheckedTemplate[];
  /** Whether its blocks are left for a parent to place. */
  readonly isChild: boolean;
}

/** Follows the site's values through templates, down every branch, and tells an observer what meets what. */
export class Flow {
  private readonly expressions: Expressions;
  private readonly entries = new Map<object, { depth: number; count: number }>();
  private readonly modules = new Map<CheckedTemplate, RecordShape>();
  private readonly macros = new Map<nodes.Node, MacroShape>();

  /** @param only The only templates to start from or include, if not all. Parents and imports are always followed. */
  constructor(
    private readonly set: TemplateSet,
    private readonly site: SiteShapes,
    observer: Observer,
    private readonly only?: ReadonlySet<CheckedTemplate>,
  ) {
    this.expressions = new Expressions(site, observer);
  }

  /** Starts where the build does, then goes on to what no page reaches. */
  run(): void {
    const { set, site } = this;
    for (const [name, context] of site.layouts) {
      for (const layout of this.wanted(set.named(name))) this.render(layout, context);
    }
    for (const text of this.wanted(set.texts)) this.render(text, this.contextOfText(text));
    const idle = this.wanted(set.all).filter((template) => !this.entries.has(template));
    const loaded = new Set(idle.flatMap((template) => set.loadedBy(template)));
    // A partial is best seen from the template that includes it.
    for (const template of [...idle.filter((each) => !loaded.has(each)), ...idle]) {
      if (!this.entries.has(template)) this.render(template, site.anyPage);
    }
    for (const [node, macro] of this.macros) if (!this.entries.has(node)) macro.call(NO_ARGUMENTS);
  }

  private wanted(templates: CheckedTemplate[]): CheckedTemplate[] {
    return templates.filter((template) => this.only?.has(template) ?? true);
  }

  private contextOfText({ file }: CheckedTemplate): Scope {
    const context = this.site.textAt(file.path) ?? this.site.anyPage;
    const [library] = file.isMarkdown === true ? this.set.named(SHORTCODES) : [];
    if (library === undefined) return context;
    const scope = new Scope(context);
    for (const [name, variable] of this.moduleOf(library, this.site.anyPage).fields) scope.own.set(name, variable);
    return scope;
  }

  private enter(body: object, work: () => void): void {
    const entry = this.entries.get(body) ?? { depth: 0, count: 0 };
    this.entries.set(body, entry);
    if (entry.depth >= MOST_DEPTH || entry.count++ >= MOST_ENTRIES) return;
    entry.depth++;
    work();
    entry.depth--;
  }

  /** Gives the variables of its top level. */
  private render(template: CheckedTemplate, context: Scope): Scope {
    const family: Family = { top: new Scope(context), blocks: new Map() };
    this.renderIn(family, template);
    for (const [block, owner] of family.blocks) {
      this.block(block, { template: owner, scope: family.top, family, parents: [], isChild: false });
    }
    return family.top;
  }

  private renderIn(family: Family, template: CheckedTemplate): void {
    const { compiled } = template;
    this.enter(template, () => {
      if (compiled === undefined) return;
      for (const block of compiled.blockNodes) family.blocks.set(block, template);
      const isChild = compiled.references.some(({ node }) => node instanceof nodes.Extends);
      const frame: Frame = { template, scope: family.top, family, parents: [], isChild };
      this.visitAll(compiled.tree.body, frame);
      for (const parent of frame.parents) this.renderIn(family, parent);
    });
  }

  private visitAll(body: readonly nodes.Node[], frame: Frame): void {
    for (const node of body) this.visit(node as nodes.AnyStmt, frame);
  }

  private visit(node: nodes.AnyStmt, frame: Frame): void {
    const { expressions } = this;
    switch (node.type) {
      case "If":
        return this.branches(node, frame);
      case "For":
        this.loop(node, expressions.evaluate(node.iter, frame, "tested"), frame);
        return this.visitAll(node.else_, inner(frame));
      case "Assign":
        return assign(node.target, expressions.evaluate(node.node, frame), frame);
      case "AssignBlock":
        this.visitAll(node.body, inner(frame));
        expressions.evaluate(node.filter, frame);
        return assign(node.target, UNKNOWN, frame);
      case "With":
        return this.with(node, frame);
      case "Macro":
        return bind(node.name, [this.macro(node, frame)], node, frame);
      case "CallBlock":
        return this.callBlock(node, frame);
      case "Block":
        return frame.isChild ? undefined : this.block(node, frame);
      case "Extends":
        return void frame.parents.push(...this.targetsOf(node, frame));
      case "Include":
        return this.include(node, frame);
      case "Import":
      case "FromImport":
        return this.import(node, frame);
      default:
        return this.parts(node, inner(frame));
    }
  }

  private parts(node: nodes.Node, frame: Frame): void {
    for (const child of node.iterChildNodes()) {
      if (child instanceof nodes.Stmt) this.visitAll([child], frame);
      else this.expressions.evaluate(child, frame);
    }
  }

  private branches(node: nodes.If, frame: Frame): void {
    const branches = [node, ...node.elif_, { test: null, body: node.else_ }].map(({ test, body }) => {
      this.expressions.evaluate(test, frame, "tested");
      const inside = inner(frame);
      this.visitAll(body, inside);
      return inside.scope;
    });
    frame.scope.join(branches);
  }

  private loop(node: nodes.For, iterable: Shapes, frame: Frame): void {
    const items = itemsOf(iterable);
    const inside = inner(frame);
    assign(node.target, items, inside);
    const loop = new LoopShape(items, (further) => this.enter(node, () => this.loop(node, further, frame)));
    bind("loop", [loop], node, inside);
    this.expressions.evaluate(node.test, inside, "tested");
    this.visitAll(node.body, inside);
  }

  private with({ targets, values, body }: nodes.With, frame: Frame): void {
    const inside = inner(frame);
    targets.forEach((target, index) => assign(target, this.expressions.evaluate(values[index] ?? null, frame), inside));
    this.visitAll(body, inside);
  }

  private macro(node: nodes.Macro | nodes.CallBlock, frame: Frame): MacroShape {
    const { args, defaults, body } = node;
    const run = ({ positional, keywords }: Arguments): void => {
      const inside = { ...inner(frame), isChild: false };
      for (const name of ["varargs", "kwargs"]) bind(name, UNKNOWN, node, inside);
      if (node instanceof nodes.Macro) bind("caller", keywords.get("caller") ?? [], node, inside);
      args.forEach((parameter, index) => {
        const fallback = this.expressions.evaluate(defaults[index - args.length + defaults.length] ?? null, inside);
        assign(parameter, positional[index] ?? keywords.get(parameter.name) ?? fallback, inside);
      });
      this.visitAll(body, inside);
    };
    const macro = new MacroShape(node, (given) => this.enter(node, () => run(given)));
    this.macros.set(node, macro);
    return macro;
  }

  private callBlock(node: nodes.CallBlock, frame: Frame): void {
    this.expressions.call(node.call, frame, this.macro(node, frame));
  }

  /** Runs every version of it, as each may call `super()`. */
  private block({ name, scoped }: nodes.Block, frame: Frame): void {
    const { family } = frame;
    for (const [version, template] of family.blocks) {
      if (version.name !== name) continue;
      family.blocks.delete(version);
      const scope = new Scope(scoped ? frame.scope : family.top);
      this.visitAll(version.body, { ...frame, template, scope, isChild: false });
    }
  }

  private import(node: nodes.Import | nodes.FromImport, frame: Frame): void {
    const modules = this.targetsOf(node, frame).map((target) =>
      node.withContext ? new RecordShape(this.render(target, frame.scope).own) : this.moduleOf(target),
    );
    const shapes = modules.length === 0 ? UNKNOWN : modules;
    if (node instanceof nodes.Import) return bind(node.target, shapes, node, frame);
    for (const entry of node.names) {
      const [name, alias] = typeof entry === "string" ? [entry, entry] : entry;
      const origin = modules[0]?.fields.get(name)?.origin;
      frame.scope.own.set(alias, { shapes: memberOf(shapes, name), origin });
    }
  }

  private moduleOf(template: CheckedTemplate, context: Scope = this.site.globals): RecordShape {
    const module = this.modules.get(template) ?? new RecordShape(this.render(template, context).own);
    this.modules.set(template, module);
    return module;
  }

  private include(node: nodes.Include, frame: Frame): void {
    const context = node.withContext ? frame.scope : this.site.globals;
    for (const target of this.wanted(this.targetsOf(node, frame))) this.render(target, context);
  }

  private targetsOf(node: ReferenceNode, frame: Frame): CheckedTemplate[] {
    this.expressions.evaluate(node.template, frame);
    return this.set.winnersOf(frame.template, node);
  }
}

function inner(frame: Frame): Frame {
  return { ...frame, scope: new Scope(frame.scope) };
}

function bind(name: string, shapes: Shapes, node: nodes.Node, { template, scope }: Place): void {
  scope.own.set(name, { shapes, origin: { template, node } });
}

function assign(target: nodes.Expr, shapes: Shapes, place: Place): void {
  if (target instanceof nodes.Name) {
    bind(target.name, shapes, target, place);
  } else if (target instanceof nodes.Tuple) {
    target.items.forEach((part, index) => assign(part, valuesOf(shapes, index), place));
  } else if (target instanceof nodes.NSRef) {
    const holders = place.scope.find(target.name)?.shapes ?? [];
    for (const holder of holders) if (holder instanceof RecordShape) holder.add(target.attr, shapes);
  }
}
