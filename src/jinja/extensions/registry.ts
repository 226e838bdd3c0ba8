import type { Environment } from "../environment.js";
import type { Extension } from "./extension.js";
import { InternationalizationExtension } from "./i18n.js";
import { DebugExtension, ExprStmtExtension, LoopControlExtension } from "./small-extensions.js";

export type ExtensionClass = new (environment: Environment) => Extension;

const BUILT_IN = {
  debug: DebugExtension,
  do: ExprStmtExtension,
  i18n: InternationalizationExtension,
  loopcontrols: LoopControlExtension,
} satisfies Record<string, ExtensionClass>;

/** An extension's class, or the name of a built-in one, with or without Python's prefix. */
export type ExtensionSpecifier = ExtensionClass | `${"" | "jinja2.ext."}${keyof typeof BUILT_IN}`;

export function loadExtension(environment: Environment, specifier: ExtensionSpecifier): Extension {
  const extension = new (typeof specifier === "string" ? builtIn(specifier) : specifier)(environment);
  // Unrelated classes may have one name, or none.
  const isTaken = (other?: Extension): boolean => other !== undefined && other.constructor !== extension.constructor;
  while (isTaken(environment.extensions[extension.identifier])) extension.identifier += "_";
  return extension;
}

function builtIn(specifier: string): ExtensionClass {
  const name = specifier.replace(/^jinja2\.ext\./, "");
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name as keyof typeof BUILT_IN];
  throw new TypeError(`unknown extension '${specifier}'; the built-in ones are ${Object.keys(BUILT_IN).join(", ")}`);
}
