import { Mapping, repr, stringOf } from "../../jinja/values/index.js";
import type { Respondent } from "../../tracking/answers.js";
import type { View } from "../../tracking/fingerprint.js";
import type { Subject } from "../../tracking/questions.js";
import type { ReadLog } from "../../tracking/read-log.js";

/** The way to a dict: a root such as `["data"]`, then keys and list positions. */
export type ValuePath = readonly (string | number)[];

export const KEYS_FIELD = "\0keys";

export interface DictViewHost {
  readonly log: ReadLog;
  /** What templates see of a value that is at `path`. */
  present(value: unknown, path: () => ValuePath): unknown;
}

/** A dict of data, config or front matter, each key of which is a question of its own. */
export class DictView extends Mapping implements View, Respondent {
  private readonly presented = new Map<string, unknown>();
  private otherKeys: Map<string, unknown> | undefined;
  private knownSubject: Subject | undefined;

  constructor(
    private readonly host: DictViewHost,
    readonly entries: ReadonlyMap<unknown, unknown>,
    private readonly path: () => ValuePath,
  ) {
    super();
  }

  get viewName(): string {
    return `value ${this.subject.name}`;
  }

  get(key: unknown): unknown {
    const field = typeof key === "string" ? key : fieldOfOtherKey(key);
    this.read(field);
    return this.answer(field);
  }

  keys(): readonly unknown[] {
    this.read(KEYS_FIELD);
    return this.answer(KEYS_FIELD) as readonly unknown[];
  }

  answer(field: string): unknown {
    let value = this.presented.get(field);
    if (value === undefined) {
      value =
        field === KEYS_FIELD
          ? Object.freeze([...this.entries.keys()])
          : this.host.present(this.entries.get(this.keyOf(field)), () => [...this.path(), field]);
      this.presented.set(field, value);
    }
    return value;
  }

  private read(field: string): void {
    if (this.host.log.isRecording) this.host.log.read(this.subject, field);
  }

  private get subject(): Subject {
    return (this.knownSubject ??= this.host.log.subject("value", JSON.stringify(this.path())));
  }

  private keyOf(field: string): unknown {
    if (!field.startsWith("\0")) return field;
    this.otherKeys ??= new Map(Array.from(this.entries.keys(), (key) => [fieldOfOtherKey(key), key]));
    return this.otherKeys.has(field) ? this.otherKeys.get(field) : field;
  }
}

/** `data` or `site`, where `data/items.yaml` must be `data.items` and not the method of that name. */
export class RootView extends DictView {
  override hidesMethod(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

/** Keys may be numbers, dates and so on, while a question's field is text. */
function fieldOfOtherKey(key: unknown): string {
  return stringOf(key) ?? `\0${repr(key)}`;
}
