import { type HostFunction, isClass } from "../calls/calling.js";

/** Remembers `isBuiltIn`, which reads the source of each method. */
const builtInPrototypes = new WeakMap<object, boolean>();

const FUNCTION_MEMBERS = new Set(["arguments", "caller", "length", "name", "prototype"]);

function isNative(fn: unknown): boolean {
  if (typeof fn !== "function" || !/\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn)))
    return false;
  return !fn.name.startsWith("bound ");
}

/** Whether a prototype is JavaScript's own. Each of those has native methods, and classes in source have none. */
function isBuiltIn(prototype: object): boolean {
  let verdict = builtInPrototypes.get(prototype);
  if (verdict === undefined) {
    verdict = Reflect.ownKeys(prototype).some((key) =>
      isNative(Object.getOwnPropertyDescriptor(prototype, key)?.value),
    );
    builtInPrototypes.set(prototype, verdict);
  }
  return verdict;
}

function isVisible(target: object, name: string): boolean {
  if (Object.hasOwn(target, name)) return isOwnField(target, name);
  // Two of the prototypes behind generators have no methods, only these links to the rest.
  if (name === "constructor" || name === "prototype") return false;
  let owner: object | null = Object.getPrototypeOf(target);
  while (owner !== null && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner);
  if (owner === null) return false;
  return typeof owner === "function" ? isOwnField(owner, name) : !isBuiltIn(owner);
}

/** What JavaScript itself puts on an object (`length`, `stack`, `prototype`) is not enumerable. */
function isOwnField(target: object, name: string): boolean {
  if (Object.prototype.propertyIsEnumerable.call(target, name)) return true;
  // Neither are the static methods and getters of a class, which do show.
  return typeof target === "function" && !FUNCTION_MEMBERS.has(name) && !isNative(target);
}

/** Ties a function to the object that it was read from. The copy keeps what was declared about it. */
export function bindTo(owner: object, member: unknown): unknown {
  if (typeof member !== "function") return member;
  return isClass(member as HostFunction) ? member : Object.assign(member.bind(owner), member);
}

/** A field, getter or method of a host object, or `undefined`. Nothing that JavaScript itself provides is one. */
export function hostMember(target: object, name: string): unknown {
  return isVisible(target, name) ? bindTo(target, (target as Record<string, unknown>)[name]) : undefined;
}
