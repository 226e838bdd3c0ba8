import { types } from "node:util";
import { isPlainObject } from "../../jinja/values/index.js";
import { digestSetup } from "../../tracking/fingerprint.js";
import { readIfThere } from "./plugin-files.js";

export type ClosureReader = (setup: unknown) => number[];

/** V8's account of one scope around a function. */
interface Scope {
  readonly description: string;
  readonly object: Record<string, unknown>;
}

const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
/** The inspector reaches a value only through a global. */
const HANDOVER = "__ssgHandover";

/**
 * Gives the digests of the values that the functions in a set-up close over, which their text does not show.
 * Only functions that are written in `files` are opened, and a value that cannot be compared is passed over.
 */
export async function closureReader(files: readonly string[]): Promise<ClosureReader> {
  if (!process.features.inspector) return () => [];
  const { Session } = await import("node:inspector");
  const code = files.map(readIfThere).join("\n");

  const scopesOf = (fn: unknown): Scope[] => {
    const handover = { fn, scopes: [] as Scope[] };
    const session = new Session();
    Reflect.set(globalThis, HANDOVER, handover);
    session.connect();
    // Within one thread, each answer comes before `post` returns.
    session.post("Runtime.evaluate", { expression: `${HANDOVER}.fn` }, (_, { result }) => {
      session.post("Runtime.getProperties", { objectId: result.objectId ?? "", ownProperties: true }, (__, found) => {
        const objectId = found.internalProperties?.find(({ name }) => name === "[[Scopes]]")?.value?.objectId;
        const functionDeclaration = `function () { ${HANDOVER}.scopes = Array.from(this); }`;
        if (objectId !== undefined) session.post("Runtime.callFunctionOn", { objectId, functionDeclaration });
      });
    });
    session.disconnect();
    Reflect.deleteProperty(globalThis, HANDOVER);
    return handover.scopes.filter(({ description }) => description !== "Global");
  };

  const closedOverBy = (fn: unknown): unknown[] => {
    const text = String(fn);
    if (!code.includes(text)) return [];
    const scopes = scopesOf(fn);
    return [...new Set(text.match(NAME))].flatMap((name) => {
      const scope = scopes.find(({ object }) => name in object);
      return scope === undefined ? [] : [scope.object[name]];
    });
  };

  return (setup) => {
    const seen = new Set<unknown>();
    const digests: number[] = [];
    const visit = (value: unknown, isClosedOver: boolean): void => {
      const isFunction = typeof value === "function";
      const parts = isFunction ? [] : partsOf(value);
      if (isClosedOver && (isFunction || parts === undefined)) digests.push(digestSetup(value) || 0);
      if (parts === undefined || seen.has(value)) return;
      seen.add(value);
      for (const part of isFunction ? closedOverBy(value) : parts) visit(part, isClosedOver || isFunction);
    };
    visit(setup, false);
    return digests;
  };
}

/** The keys and values of a container. Getters are not run. */
function partsOf(value: unknown): unknown[] | undefined {
  if (typeof value !== "object" || value === null || types.isProxy(value)) return undefined;
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value];
  if (!isPlainObject(value)) return undefined;
  return Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, each]) => [key, each.value]);
}
