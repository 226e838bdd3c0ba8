// Writes dist/. It calls rolldown's API, as its command always prints a list of the files.
import { hash } from "node:crypto";
import { isAbsolute } from "node:path";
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
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  plugins: [buildId],
  output: { dir: "dist", chunkFileNames: "chunks/[name].js", keepNames: true, cleanDir: true },
});
