import { FilterArgumentError, TemplateRuntimeError } from "../../errors.js";
import {
  callAsyncVariant,
  callValue,
  defineFunctions,
  type HostFunction,
  passContext,
  withAsyncVariant,
} from "../../values/calls/calling.js";
import { isAsyncIterable, iterate } from "../../values/operations/iteration.js";
import { stringOf } from "../../values/text/strings.js";
import type { Keywords } from "../../values/template-object.js";
import { repr } from "../../values/operations/printing.js";
import { isTruthy } from "../../values/operations/truth.js";
import { Undefined } from "../../values/undefined.js";
import type { HostContext } from "../host.js";
import { attributeReader, type KeyReader } from "../item-keys.js";
import { AwaitableItems, LazyItems } from "../lazy-items.js";

/** A filter's arguments, and the way in which it calls other filters and tests. */
interface Request {
  readonly context: HostContext;
  readonly args: readonly unknown[];
  readonly keywords: Keywords;
  readonly call: typeof callAsyncVariant;
}

/** Turns a filter's arguments into what it works out for each item. It runs once there is a first item. */
type Plan = (request: Request) => KeyReader;

/** Whether the results are yielded, or decide which items are. */
type Yield = "results" | "passing" | "failing";

/** Applies the filter or test that the first argument names, with the other arguments. */
function named(kind: "filter" | "test", { context, args: [name, ...args], keywords, call }: Request): KeyReader {
  const table = kind === "filter" ? context.environment.filters : context.environment.tests;
  const key = stringOf(name);
  const fn = key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
  if (fn) return (item) => call(context, fn, [item, ...args], keywords);
  const hint =
    name instanceof Undefined ? ` (${name.undefinedMessage}; did you forget to quote the callable name?)` : "";
  throw new TemplateRuntimeError(`No ${kind} named ${repr(name)}.${hint}`);
}

function planMap(request: Request): KeyReader {
  const { context, args, keywords } = request;
  if (args.length > 0) return named("filter", request);
  if (!keywords.has("attribute")) throw new FilterArgumentError("map requires a filter argument");
  const stray = [...keywords.keys()].find((name) => name !== "attribute" && name !== "default");
  if (stray !== undefined) throw new FilterArgumentError(`Unexpected keyword argument ${repr(stray)}`);
  return attributeReader(context.environment, keywords.get("attribute"), keywords.get("default"));
}

function planTest(request: Request): KeyReader {
  return request.args.length > 0 ? named("test", request) : isTruthy;
}

function planAttributeTest(request: Request): KeyReader {
  if (request.args.length === 0) throw new FilterArgumentError("Missing parameter for attribute name");
  const read = attributeReader(request.context.environment, request.args[0]);
  const test = planTest({ ...request, args: request.args.slice(1) });
  return (item) => test(read(item));
}

/** A false input, such as `none`, counts as empty. */
function itemsOf(input: unknown): Iterable<unknown> {
  return isTruthy(input) ? iterate(input) : [];
}

function* stream(input: unknown, plan: Plan, request: Request, yields: Yield): Generator<unknown> {
  let apply: KeyReader | undefined;
  for (const item of itemsOf(input)) {
    const result = (apply ??= plan(request))(item);
    if (yields === "results") yield result;
    else if (isTruthy(result) === (yields === "passing")) yield item;
  }
}

async function* streamAwaiting(input: unknown, plan: Plan, request: Request, yields: Yield): AsyncGenerator<unknown> {
  let apply: KeyReader | undefined;
  for await (const item of input as AsyncIterable<unknown>) {
    const result = await (apply ??= plan(request))(item);
    if (yields === "results") yield result;
    else if (isTruthy(result) === (yields === "passing")) yield item;
  }
}

function* readLater(input: unknown): Generator<unknown> {
  yield* itemsOf(input);
}

function streaming(plan: Plan, yields: Yield): HostFunction {
  const filter = (context: HostContext, input: unknown, args: unknown[], keywords: Keywords): LazyItems =>
    new LazyItems(stream(input, plan, { context, args, keywords, call: callValue }, yields));
  return withAsyncVariant(passContext(filter), (context: HostContext, input: unknown, args: [], keywords: Keywords) => {
    // Both ways of reading draw on one source, so that each item comes once.
    const source = isAsyncIterable(input) ? input : new LazyItems(readLater(input));
    return new AwaitableItems(
      filter(context, source, args, keywords),
      streamAwaiting(source, plan, { context, args, keywords, call: callAsyncVariant }, yields),
    );
  });
}

/** Filters that apply another filter or a test to each item, as the items are read. */
export const SELECTION_FILTERS = defineFunctions({
  "map(value, /, *args, **kwargs)": streaming(planMap, "results"),
  "select(value, /, *args, **kwargs)": streaming(planTest, "passing"),
  "reject(value, /, *args, **kwargs)": streaming(planTest, "failing"),
  "selectattr(value, /, *args, **kwargs)": streaming(planAttributeTest, "passing"),
  "rejectattr(value, /, *args, **kwargs)": streaming(planAttributeTest, "failing"),
});
