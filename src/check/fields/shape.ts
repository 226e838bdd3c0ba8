import type { nodes } from "../../jinja/index.js";
import type { CheckedTemplate } from "../templates/checked-template.js";

/** All that an expression may give. None means that it gives nothing on this site, as an item of an empty list does. */
export type Shapes = readonly Shape[];

export interface Arguments {
  readonly positional: readonly Shapes[];
  readonly keywords: ReadonlyMap<string, Shapes>;
}

export interface Variable {
  readonly shapes: Shapes;
  /** Where a template sets it. */
  readonly origin?: { readonly template: CheckedTemplate; readonly node: nodes.Node };
}

/** What is known of a value without rendering. This base knows nothing, and neither does whatever is taken from it. */
export class Shape {
  /** Whether it may have members beyond `names`. */
  get isOpen(): boolean {
    return true;
  }

  /** Real values that it stands for. */
  get examples(): readonly unknown[] {
    return [];
  }

  get isCallable(): boolean {
    return false;
  }

  names(): Iterable<string> {
    return [];
  }

  has(_name: string): boolean {
    return false;
  }

  member(_name: string): Shapes {
    return UNKNOWN;
  }

  /** What a loop over it gives. */
  items(): Shapes {
    return UNKNOWN;
  }

  /** What `x[key]` gives: for this position, or else for any key. */
  values(_position?: number): Shapes {
    return UNKNOWN;
  }

  call(_given: Arguments): Shapes {
    return UNKNOWN;
  }
}

export const UNKNOWN: Shapes = [new Shape()];

export function union(...groups: readonly Shapes[]): Shapes {
  const filled = groups.filter(({ length }) => length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  const all = new Set<Shape>();
  for (const group of filled) for (const shape of group) all.add(shape);
  return [...all];
}

export function memberOf(shapes: Shapes, name: string): Shapes {
  return union(...shapes.map((shape) => shape.member(name)));
}

export function itemsOf(shapes: Shapes): Shapes {
  return union(...shapes.map((shape) => shape.items()));
}

export function valuesOf(shapes: Shapes, position?: number): Shapes {
  return union(...shapes.map((shape) => shape.values(position)));
}

export function namesOf(shapes: Shapes): Set<string> {
  return new Set(shapes.flatMap((shape) => Array.from(shape.names())));
}
