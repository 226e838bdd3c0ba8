import { TemplateObject, getItem, stringOf } from "../../../jinja/values/index.js";

export type Fields<Subject> = ReadonlyMap<string, (subject: Subject) => unknown>;

/** One of MkDocs' objects. It lasts for one render, so a field is worked out, and its reads recorded, only once. */
export class FieldObject<Subject> extends TemplateObject {
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly kind: string,
    private readonly fields: Fields<Subject>,
    private readonly subject: Subject,
  ) {
    super();
  }

  override get typeName(): string {
    return this.kind;
  }

  getAttribute(name: string): unknown {
    let value = this.known.get(name);
    if (value !== undefined) return value;
    value = this.fields.get(name)?.(this.subject);
    if (value !== undefined) this.known.set(name, value);
    return value;
  }

  override attributeNames(): Iterable<string> {
    return this.fields.keys();
  }
}

/** One that is also the list in its field `items`. */
export class FieldList<Subject> extends FieldObject<Subject> {
  [Symbol.iterator](): Iterator<unknown> {
    return this.items.values();
  }

  override getItem(key: unknown): unknown {
    return stringOf(key) === undefined ? getItem(this.items, key) : undefined;
  }

  override size(): number {
    return this.items.length;
  }

  override isTruthy(): boolean {
    return this.size() > 0;
  }

  private get items(): readonly unknown[] {
    return this.getAttribute("items") as readonly unknown[];
  }
}

export function fieldsOf<Subject>(table: Readonly<Record<string, (subject: Subject) => unknown>>): Fields<Subject> {
  return new Map(Object.entries(table));
}
