import { readFileSync, writeFileSync } from "node:fs";
import { Module, createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";

/** The large files of the built package. The second imports the first. */
const CHUNKS = ["./engine.js", "./core.js"];
/** V8 checks only its own version and flags, which builds of Node can share while they differ. */
const NODE = `${process.version}-${process.platform}-${process.arch}`;

/**
 * Loads our code with what V8 had compiled of it when the package was built, if that was on this Node.
 * @returns A function that keeps what V8 has compiled by then.
 */
export function loadCompiled(): () => void {
  const require = createRequire(import.meta.url);
  const scripts = CHUNKS.map((name) => {
    const file = require.resolve(name);
    const cache = `${file}.${NODE}.v8`;
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, "utf8")}\n})`;
    const script = new Script(source, { filename: file, cachedData: readIfThere(cache) });
    const module = (require.cache[file] = Object.assign(new Module(file), { filename: file, loaded: true }));
    const run = script.runInThisContext() as (...scope: unknown[]) => void;
    run(module.exports, require, module, file, dirname(file));
    return { cache, script };
  });
  return () => scripts.forEach(({ cache, script }) => writeFileSync(cache, script.createCachedData()));
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
