// The shapes of what templates make themselves.
import type { nodes } from "../../jinja/index.js";
import { type Arguments, Shape, type Shapes, UNKNOWN, type Variable, union } from "./shape.js";

export class ListShape extends Shape {
  constructor(private held: Shapes) {
    super();
  }

  add(items: Shapes): void {
    this.held = union(this.held, items);
  }

  override items(): Shapes {
    return this.held;
  }

  override values(): Shapes {
    return this.held;
  }
}

export function listOf(items: Shapes): Shapes {
  return [new ListShape(items)];
}

/** A dict, a namespace, an imported template or `loop`. */
export class RecordShape extends Shape {
  /** The values under keys that are not known. */
  private others: Shapes | undefined;
  private all: Shapes | undefined;

  constructor(readonly fields: Map<string, Variable> = new Map()) {
    super();
  }

  override get isOpen(): boolean {
    return this.others !== undefined;
  }

  add(name: string | undefined, shapes: Shapes): this {
    this.all = undefined;
    if (name === undefined) this.others = union(this.others ?? [], shapes);
    else this.fields.set(name, { shapes: union(this.fields.get(name)?.shapes ?? [], shapes) });
    return this;
  }

  /** As `dict(...)` and `x.update(...)` do. */
  update({ positional, keywords }: Arguments): this {
    for (const [name, shapes] of keywords) this.add(name, shapes);
    return positional.length > 0 ? this.add(undefined, UNKNOWN) : this;
  }

  override names(): Iterable<string> {
    return this.fields.keys();
  }

  override has(name: string): boolean {
    return this.fields.has(name);
  }

  override member(name: string): Shapes {
    return union(this.fields.get(name)?.shapes ?? [], this.others ?? []);
  }

  override values(): Shapes {
    return (this.all ??= union(...Array.from(this.fields.values(), ({ shapes }) => shapes), this.others ?? []));
  }
}

export class TupleShape extends RecordShape {
  /** @param names Of its parts, if they have any. */
  constructor(
    private readonly parts: readonly Shapes[],
    names: readonly string[] = [],
  ) {
    super(new Map(names.map((name, index) => [name, { shapes: parts[index] ?? [] }])));
  }

  override items(): Shapes {
    return union(...this.parts);
  }

  override values(position?: number): Shapes {
    return position === undefined ? this.items() : (this.parts.at(position) ?? []);
  }
}

const LOOP_NUMBERS = ["index", "index0", "revindex", "revindex0", "length", "depth", "depth0"];

export class LoopShape extends RecordShape {
  /** @param repeat Runs the body on further items, as `loop(...)` does. */
  constructor(
    items: Shapes,
    private readonly repeat: (iterable: Shapes) => void,
  ) {
    super();
    for (const name of [...LOOP_NUMBERS, "first", "last", "cycle", "changed"]) this.add(name, UNKNOWN);
    this.add("previtem", items).add("nextitem", items);
  }

  override call({ positional: [iterable = []] }: Arguments): Shapes {
    this.repeat(iterable);
    return UNKNOWN;
  }
}

/** A macro, or the body of a call block. */
export class MacroShape extends Shape {
  constructor(
    readonly node: nodes.Macro | nodes.CallBlock,
    private readonly run: (given: Arguments) => void,
  ) {
    super();
  }

  override get isCallable(): boolean {
    return true;
  }

  override call(given: Arguments): Shapes {
    this.run(given);
    return UNKNOWN;
  }
}
