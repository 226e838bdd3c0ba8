import {
  TemplateObject,
  dictEntries,
  dictGet,
  isCallable,
  isDict,
  isUndefined,
  lookupAttribute,
  memberNamesOf,
  toArray,
  typeName,
} from "../../jinja/values/index.js";
import { exampleResultOf } from "../../templating/functions/example-result.js";
import { Shape, type Shapes, UNKNOWN } from "./shape.js";

/** Dicts and lists may each hold something new, so all are kept. Of any other type, this many tell enough. */
const MOST_OF_A_TYPE = 12;

/** Makes shapes of the site's real values. */
export class RealValues {
  /** For a type of view, such as "page", examples that between them have every field. */
  private readonly kin = new Map<string, Shape>();

  /** Any view of the same type as one of `examples` will count as having whatever those have. */
  constructor(examples: Iterable<unknown>) {
    const byType = new Map<string, unknown[]>();
    for (const view of new Set(examples)) {
      if (!(view instanceof TemplateObject)) continue;
      if (!byType.has(view.typeName)) byType.set(view.typeName, []);
      byType.get(view.typeName)?.push(view);
    }
    for (const [type, views] of byType) this.kin.set(type, new RealShape(views, this));
  }

  shapesOf(values: Iterable<unknown>): Shapes {
    const counts = new Map<string, number>();
    const kept = [...new Set(values)].filter((value) => {
      if (value === undefined || isUndefined(value)) return false;
      if (isDict(value) || Array.isArray(value)) return true;
      const type = typeName(value);
      counts.set(type, (counts.get(type) ?? 0) + 1);
      return (counts.get(type) ?? 0) <= MOST_OF_A_TYPE;
    });
    if (kept.length === 0) return [];
    return [new RealShape(kept, this), ...[...counts.keys()].flatMap((type) => this.kin.get(type) ?? [])];
  }
}

/** It reads from its values only what it is asked for, and each thing once. */
class RealShape extends Shape {
  private readonly taken = new Map<string | typeof itemsIn, Shapes>();
  private listed: { readonly names: Set<string>; readonly isOpen: boolean } | undefined;

  constructor(
    private readonly held: readonly unknown[],
    private readonly real: RealValues,
  ) {
    super();
  }

  override get isOpen(): boolean {
    return this.list().isOpen;
  }

  override get examples(): readonly unknown[] {
    return this.held;
  }

  override get isCallable(): boolean {
    return this.held.some(isCallable);
  }

  override names(): Iterable<string> {
    return this.list().names;
  }

  /** A view may answer to names that it does not list, as a page does to `author` for the key `Author`. */
  override has(name: string): boolean {
    return this.list().names.has(name) || this.member(name).length > 0;
  }

  override member(name: string): Shapes {
    return this.take(name, (value) => [(isDict(value) ? dictGet(value, name) : undefined) ?? attributeOf(value, name)]);
  }

  override items(): Shapes {
    return this.take(itemsIn, itemsIn);
  }

  override values(): Shapes {
    // A computed key may pick any field of a view.
    return this.held.some((value) => value instanceof TemplateObject && !isIterable(value))
      ? UNKNOWN
      : this.take(valuesIn, valuesIn);
  }

  override call(): Shapes {
    const isDescribed = this.held.every((value) => exampleResultOf(value) !== undefined);
    return isDescribed ? this.real.shapesOf(this.held.map(exampleResultOf)) : UNKNOWN;
  }

  private list(): NonNullable<RealShape["listed"]> {
    if (this.listed !== undefined) return this.listed;
    const lists = this.held.map(memberNamesOf);
    const names = new Set<string>();
    for (const list of lists) for (const name of list ?? []) names.add(name);
    return (this.listed = { names, isOpen: lists.includes(undefined) });
  }

  private take(key: string | typeof itemsIn, read: (value: unknown) => readonly unknown[]): Shapes {
    let shapes = this.taken.get(key);
    if (shapes === undefined) {
      try {
        shapes = this.real.shapesOf(this.held.flatMap(read));
      } catch {
        // A faulty data file or page, which the build reports.
        shapes = UNKNOWN;
      }
      this.taken.set(key, shapes);
    }
    return shapes;
  }
}

function attributeOf(value: unknown, name: string): unknown {
  return value === null ? undefined : lookupAttribute(value, name);
}

/** A plugin's generator is left alone: it may be endless, or good for one pass. */
function isIterable(value: unknown): boolean {
  return Array.isArray(value) || isDict(value) || (value instanceof TemplateObject && Symbol.iterator in value);
}

function itemsIn(value: unknown): readonly unknown[] {
  return isIterable(value) ? toArray(value) : [];
}

function valuesIn(value: unknown): readonly unknown[] {
  return isDict(value) ? dictEntries(value).map(([, item]) => item) : itemsIn(value);
}
