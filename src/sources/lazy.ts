import { createRequire } from "node:module";

/** A getter for a library that is loaded on first use, so that a run which parses nothing pays nothing. */
export function lazyLibrary<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= createRequire(import.meta.url)(name) as Library);
}
