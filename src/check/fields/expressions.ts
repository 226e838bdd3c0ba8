import { nodes } from "../../jinja/index.js";
import type { CheckedTemplate } from "../templates/checked-template.js";
import { FILTER_RULES, METHOD_RULES } from "./collections.js";
import { MacroShape, RecordShape, TupleShape, listOf } from "./made-shapes.js";
import type { Scope } from "./scope.js";
import { type Arguments, type Shapes, UNKNOWN, itemsOf, memberOf, union, valuesOf } from "./shape.js";
import type { SiteShapes } from "./site-shapes.js";

/** `tested` is for its truth. `optional` says outright that it may be missing, as `is defined` and `|default` do. */
export type Use = "read" | "called" | "tested" | "optional";

export interface Place {
  readonly template: CheckedTemplate;
  readonly scope: Scope;
}

/** A template's use of a field or key by its name. */
export interface Access {
  readonly template: CheckedTemplate;
  /** The attribute, or the string that holds the name. */
  readonly node: nodes.Getattr | nodes.Const;
  readonly name: string;
  readonly subject: Shapes;
  readonly use: Use;
}

/** It hears of the same node once for each route that leads there. */
export interface Observer {
  onAccess(access: Access): void;
  onName?(node: nodes.Name, scope: Scope): void;
  onCall?(node: nodes.Call, callee: Shapes): void;
}

const ASKING_TESTS = new Set(["defined", "undefined"]);

/** Works out what expressions may give. */
export class Expressions {
  /** The dicts of constants. A theme may have its translations in one, and build it for every word. */
  private readonly tables = new Map<nodes.Dict, RecordShape>();

  constructor(
    private readonly site: SiteShapes,
    private readonly observer: Observer,
  ) {}

  evaluate(expression: nodes.Node | null, place: Place, use: Use = "read"): Shapes {
    if (expression === null) return [];
    const node = expression as nodes.AnyExpr;
    switch (node.type) {
      case "TemplateData":
        return UNKNOWN;
      case "Const":
        return this.site.real.shapesOf([node.value]);
      case "Name":
        this.observer.onName?.(node, place.scope);
        return place.scope.find(node.name)?.shapes ?? [];
      case "Getattr":
        return this.access(this.evaluate(node.node, place), node, node.attr, place, use);
      case "Getitem":
        return this.subscript(this.evaluate(node.node, place), node.arg, place, use);
      case "List":
        return listOf(union(...this.evaluateAll(node.items, place)));
      case "Tuple":
        return [new TupleShape(this.evaluateAll(node.items, place))];
      case "Dict":
        return [this.tables.get(node) ?? this.dict(node, place)];
      case "CondExpr":
        this.evaluate(node.test, place, "tested");
        return union(this.evaluate(node.expr1, place, use), this.evaluate(node.expr2, place, use));
      case "BinExpr":
        return this.operation(node, place, use);
      case "UnaryExpr":
        this.evaluate(node.node, place, node.operator === "not" ? "tested" : "read");
        return UNKNOWN;
      case "Compare":
        return this.comparison(node, place);
      case "Test":
        this.evaluate(node.node, place, ASKING_TESTS.has(node.name) ? "optional" : "tested");
        this.argumentsOf(node, place);
        return UNKNOWN;
      case "Filter":
        return this.filter(node, place);
      case "Call":
        return this.call(node, place);
      default:
        this.evaluateAll(node.iterChildNodes(), place);
        return UNKNOWN;
    }
  }

  /** @param caller The body of a call block. */
  call(node: nodes.Call, place: Place, caller?: MacroShape): Shapes {
    const given = this.argumentsOf(node, place);
    if (caller !== undefined) given.keywords.set("caller", [caller]);
    const called = node.node;
    let callee: Shapes;
    if (called instanceof nodes.Getattr) {
      const subject = this.evaluate(called.node, place);
      callee = this.access(subject, called, called.attr, place, "called");
      const isMacro = callee.some((shape) => shape instanceof MacroShape);
      const result = isMacro ? undefined : this.method(subject, called.attr, node, given, place);
      if (result !== undefined) return result;
    } else {
      callee = this.evaluate(called, place, "called");
    }
    this.observer.onCall?.(node, callee);
    if (called instanceof nodes.Name && callee === this.site.globals.find(called.name)?.shapes) {
      if (called.name === "namespace" || called.name === "dict") return [new RecordShape().update(given)];
      if (called.name === "get_page") return this.site.pageAt(given.positional[0] ?? []);
    }
    return union(...callee.map((shape) => shape.call(given)));
  }

  private evaluateAll(list: readonly nodes.Node[], place: Place): Shapes[] {
    return list.map((node) => this.evaluate(node, place));
  }

  private argumentsOf(node: nodes.Arguments, place: Place): Arguments & { keywords: Map<string, Shapes> } {
    const positional = this.evaluateAll(node.args, place);
    const keywords = new Map(node.kwargs.map(({ key, value }) => [key, this.evaluate(value, place)]));
    const spread = [node.dynArgs, node.dynKwargs].filter((each) => each !== null);
    this.evaluateAll(spread, place);
    return { positional: spread.length > 0 ? [...positional, UNKNOWN] : positional, keywords };
  }

  private access(subject: Shapes, node: Access["node"], name: string, { template }: Place, use: Use): Shapes {
    this.observer.onAccess({ template, node, name, subject, use });
    return memberOf(subject, name);
  }

  private subscript(subject: Shapes, key: nodes.Expr, place: Place, use: Use): Shapes {
    if (isText(key)) return this.access(subject, key, key.value, place, use);
    this.evaluate(key, place);
    if (key instanceof nodes.Slice) return listOf(itemsOf(subject));
    return valuesOf(subject, key instanceof nodes.Const && typeof key.value === "number" ? key.value : undefined);
  }

  private dict(node: nodes.Dict, place: Place): RecordShape {
    const record = new RecordShape();
    for (const { key, value } of node.items) {
      this.evaluate(key, place);
      record.add(isText(key) ? key.value : undefined, this.evaluate(value, place));
    }
    const isTable =
      node.items.length > 0 && node.items.every(({ key, value }) => isText(key) && value instanceof nodes.Const);
    if (isTable) this.tables.set(node, record);
    return record;
  }

  private operation({ operator, left, right }: nodes.BinExpr, place: Place, use: Use): Shapes {
    if (operator === "and" || operator === "or") {
      const first = this.evaluate(left, place, use === "optional" ? use : "tested");
      const second = this.evaluate(right, place, use);
      return operator === "and" ? second : union(first, second);
    }
    const sides = this.evaluateAll([left, right], place);
    return operator === "+" ? listOf(itemsOf(union(...sides))) : UNKNOWN;
  }

  private comparison({ expr, ops }: nodes.Compare, place: Place): Shapes {
    this.evaluate(expr, place, "tested");
    for (const { op, expr: other } of ops) {
      const subject = this.evaluate(other, place, "tested");
      if ((op === "in" || op === "notin") && isText(expr)) this.access(subject, expr, expr.value, place, "optional");
    }
    return UNKNOWN;
  }

  private method(subject: Shapes, name: string, node: nodes.Call, given: Arguments, place: Place): Shapes | undefined {
    const [key] = node.args;
    if (name !== "get" || key === undefined) return METHOD_RULES.get(name)?.(subject, given);
    return union(this.subscript(subject, key, place, "optional"), given.positional[1] ?? []);
  }

  private filter(node: nodes.Filter, place: Place): Shapes {
    const { name, args, kwargs } = node;
    const input = this.evaluate(node.node, place, name === "default" || name === "d" ? "optional" : "read");
    const given = this.argumentsOf(node, place);
    if (name === "attr" && args[0] !== undefined) return this.subscript(input, args[0], place, "read");
    const rule = FILTER_RULES.get(name);
    if (rule === undefined) return UNKNOWN;
    const path = kwargs.find(({ key }) => key === "attribute")?.value ?? args[rule.attributeAt ?? Infinity];
    const attribute = isText(path) ? this.follow(itemsOf(input), path, place, useOfAttribute(node)) : UNKNOWN;
    return rule.result(input, attribute, given);
  }

  /** Such as `"author.name"`, or for `sort`, `"weight,title"`. */
  private follow(items: Shapes, path: Text, place: Place, use: Use): Shapes {
    const step = (subject: Shapes, name: string): Shapes =>
      /^\d+$/.test(name) ? valuesOf(subject, Number(name)) : this.access(subject, path, name, place, use);
    return union(...path.value.split(",").map((each) => each.split(".").reduce(step, items)));
  }
}

type Text = nodes.Const & { readonly value: string };

function isText(node: nodes.Node | undefined): node is Text {
  return node instanceof nodes.Const && typeof node.value === "string";
}

function useOfAttribute({ name, args: [, test], kwargs }: nodes.Filter): Use {
  const picks = name === "selectattr" || name === "rejectattr";
  const asks = picks ? isText(test) && ASKING_TESTS.has(test.value) : kwargs.some(({ key }) => key === "default");
  if (asks) return "optional";
  return picks ? "tested" : "read";
}
