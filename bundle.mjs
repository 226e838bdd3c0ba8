// Writes dist/. It calls rolldown's API, as its command always prints a list of the files.
import { hash } from "node:crypto";
import { isAbsolute, relative, sep } from "node:path";
import { build } from "rolldown";

/** Leaves a digest of the code beside it, so that a cache made by other code of the same version is a miss. */
/** @type {import("rolldown").Plugin} */
const buildId = {
  name: "build-id",
  generateBundle(_options, bundle) {
    const code = Object.values(bundle).map((file) => (file.type === "chunk" ? file.code : ""));
    this.emitFile({ type: "asset", fileName: "build-id", source: hash("sha256", code.sort().join()) });
  },
};

/**
 * gray-matter splits every page that a build reads, and nearly all of its loading time goes to engines that we never
 * call: an old js-yaml, and `eval`. So it is joined to our code, without them.
 * @type {import("rolldown").Plugin}
 */
const withoutEngines = {
  name: "gray-matter-without-engines",
  load: (id) => (/gray-matter[\\/]lib[\\/]engines\.js$/.test(id) ? "module.exports = {};" : null),
};

/** @param {string} file */
const isDependency = (file) => relative(".", file).split(sep).includes("node_modules");

// Node takes longer to load some hundreds of small modules than a build takes to handle an edit, so src/ is joined
// into a few. Code that finds files from its own URL stays two folders deep, as it is in src/.
await build({
  input: {
    index: "src/index.ts",
    "jinja/index": "src/jinja/index.ts",
    "cli/main": "src/cli/main.ts",
    "chunks/worker": "src/pipeline/threads/worker.ts",
  },
  platform: "node",
  external: (id, importer = "") =>
    !id.startsWith(".") && !isAbsolute(id) && id !== "gray-matter" && !isDependency(importer),
  plugins: [withoutEngines, buildId],
  output: { dir: "dist", chunkFileNames: "chunks/[name].js", keepNames: true, cleanDir: true },
});

// The engine for browsers is one file, with stand-ins for the little that it needs of Node.
await build({
  input: "src/jinja/portable.ts",
  platform: "browser",
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  resolve: { alias: { "./platform/node.js": "./platform/browser.js" } },
  output: { file: "dist/jinja/browser.js", keepNames: true },
});
