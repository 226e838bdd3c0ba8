import { keepNames } from "../class-names.js";
import { TemplateRuntimeError } from "../errors.js";
import { integerArgument } from "../values/calls/arguments.js";
import { defineFunctions, type HostFunction } from "../values/calls/calling.js";
import { makeDict } from "../values/containers/dict.js";
import { MethodTable } from "../values/methods/method-table.js";
import { entriesFrom, fromKeys } from "../values/methods/dict.js";
import { Namespace } from "../values/containers/namespace.js";
import { Range } from "../values/containers/range.js";
import { type Keywords, TemplateObject } from "../values/template-object.js";
import { Tuple } from "../values/containers/tuple.js";
import { lipsumWith } from "./text/lorem-ipsum.js";

/** The most numbers in a range in a sandbox. */
const MAX_RANGE = 100_000;

const RANGE = "range(start, stop?, step?, /)";

function range(first: unknown, stop?: unknown, step: unknown = 1): Range {
  if (stop === undefined) return new Range(0, integerArgument(first), 1);
  const start = integerArgument(first);
  if (!Number.isSafeInteger(start)) throw new TemplateRuntimeError("range() must start between -2**53 and 2**53");
  return new Range(start, integerArgument(stop), integerArgument(step));
}

/** The `range` of a sandbox. */
export const safeRange: HostFunction = defineFunctions({
  [RANGE]: (first: unknown, stop: unknown, step: unknown) => {
    const numbers = range(first, stop, step);
    if (numbers.size() <= MAX_RANGE) return numbers;
    throw new TemplateRuntimeError(`Range too big. The sandbox blocks ranges larger than MAX_RANGE (${MAX_RANGE}).`);
  },
}).range!;

function dict(source: unknown, keywords: Keywords): Map<unknown, unknown> {
  return makeDict(entriesFrom(source, keywords));
}

/** Gives its items in turn, over and over. */
class Cycler extends TemplateObject {
  position = 0;

  constructor(readonly items: Tuple) {
    super();
    if (items.length === 0) throw new TemplateRuntimeError("at least one item has to be provided");
  }

  getAttribute(name: string): unknown {
    return CYCLER_MEMBERS.get(this, name);
  }
}

const CYCLER_MEMBERS = new MethodTable<Cycler>({
  items: (cycler) => cycler.items,
  pos: (cycler) => cycler.position,
  current: (cycler) => cycler.items[cycler.position],
  "next()": (cycler) => {
    const item = cycler.items[cycler.position];
    cycler.position = (cycler.position + 1) % cycler.items.length;
    return item;
  },
  "reset()": (cycler) => {
    cycler.position = 0;
    return null;
  },
});

/** Gives nothing when first called, and its separator from then on. */
class Joiner extends TemplateObject {
  #used = false;

  constructor(private readonly separator: unknown) {
    super();
  }

  getAttribute(name: string): unknown {
    if (name === "sep") return this.separator;
    return name === "used" ? this.#used : undefined;
  }

  override call(args: readonly unknown[], keywords: Keywords | undefined): unknown {
    if (args.length > 0 || keywords?.size) throw new TemplateRuntimeError("a joiner takes no arguments");
    const text = this.#used ? this.separator : "";
    this.#used = true;
    return text;
  }
}

export const GLOBALS = defineFunctions({
  [RANGE]: range,
  "dict(source?, /, **kwargs)": Object.assign(dict, defineFunctions({ "fromkeys(iterable, value?, /)": fromKeys })),
  "namespace(source?, /, **kwargs)": function namespace(source: unknown, keywords: Keywords) {
    return new Namespace(entriesFrom(source, keywords));
  },
  "cycler(*items)": function cycler(items: unknown[]) {
    return new Cycler(new Tuple(items));
  },
  "joiner(sep?)": function joiner(separator: unknown = ", ") {
    return new Joiner(separator);
  },
  "lipsum(n?, html?, min?, max?)": lipsumWith(Math.random),
});

keepNames({ Cycler, Joiner });
