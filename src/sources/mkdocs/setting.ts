import type { Field } from "../field.js";
import { type Value, mapValue } from "../value.js";

/** One key of `mkdocs.yml`. A mapping may have its keys from several files, by `INHERIT`. */
export class Setting {
  /**
   * @param field Where it is written in the last file that has it.
   * @param inherited The same key in the files below that one, nearest first.
   */
  constructor(
    readonly field: Field,
    private readonly inherited: readonly Field[] = [],
  ) {}

  get isMapping(): boolean {
    return this.field.node.kind === "map";
  }

  /** Undefined if the key is absent or has no value. */
  get(name: string): Setting | undefined {
    const setting = this.entries().get(name);
    return setting?.field.isEmpty === false ? setting : undefined;
  }

  text(name: string): string | undefined {
    return this.get(name)?.field.text();
  }

  flag(name: string): boolean | undefined {
    return this.get(name)?.field.flag();
  }

  /** A single value counts as a list of one. */
  list(name: string): Setting[] {
    return (this.get(name)?.field.items() ?? []).map((item) => new Setting(item));
  }

  entries(): Map<string, Setting> {
    if (this.field.isEmpty) return new Map();
    const end = this.inherited.findIndex(({ node }) => node.kind !== "map");
    const mappings = [this.field, ...this.inherited.slice(0, end < 0 ? undefined : end)];
    const entries = new Map<string, Setting>();
    for (const field of mappings.reverse().flatMap((mapping) => mapping.fields())) {
      const below = entries.get(field.name);
      entries.set(field.name, new Setting(field, below && [below.field, ...below.inherited]));
    }
    return entries;
  }

  /** Plugins and extensions with their options: a list of `name` or `name: options`, or one mapping of them. */
  named(): [name: string, options: Setting][] {
    if (this.isMapping) return [...this.entries()];
    return this.field.items().flatMap((item): [string, Setting][] => {
      if (item.node.kind === "map") return [...new Setting(item).entries()];
      return item.isEmpty ? [] : [[item.text(), new Setting(item.withoutValue())]];
    });
  }

  value(): Value {
    if (!this.isMapping || this.inherited.length === 0) return this.field.value();
    return mapValue(Array.from(this.entries().values(), (each) => [each.field.key, each.value()]));
  }

  warn(message: string, note?: string): void {
    this.field.warnAtKey(message, note);
  }
}
