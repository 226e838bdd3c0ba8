// Writes dist/. It calls rolldown's API, as its command always prints a list of the files.
import { execFileSync } from "node:child_process";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { buildId, joinedLibraries, moduleEntries, nativeImports, plainEngineExports } from "./bundling/plugins.mjs";

/** @param {string} id */
const isPackage = (id) => !id.startsWith(".") && !isAbsolute(id);

// Loading code takes Node longer than building a small site. So all that a build needs is joined into two files, the
// engine and the core, and they are CommonJS, which V8 can load already compiled (src/pipeline/code-cache.ts). Code
// that finds files from its own URL stays two folders deep, as it is in src/.
await build({
  input: {
    "cli/main": "src/cli/main.ts",
    "chunks/worker": "src/pipeline/threads/worker.ts",
    "chunks/scout-worker": "src/pipeline/threads/scout-worker.ts",
    "chunks/library": "src/index.ts",
    "chunks/engine-api": "src/jinja/index.ts",
    "chunks/warm-up": "bundling/warm-up.ts",
  },
  platform: "node",
  resolve: { mainFields: ["module", "main"] },
  preserveEntrySignatures: "strict",
  checks: { ineffectiveDynamicImport: false },
  plugins: [
    joinedLibraries(isPackage),
    nativeImports,
    moduleEntries({ "index.js": "chunks/library.js", "jinja/index.js": "chunks/engine-api.js" }),
    plainEngineExports,
    buildId,
  ],
  output: {
    dir: "dist",
    format: "cjs",
    strict: true,
    chunkFileNames: "chunks/[name].js",
    keepNames: true,
    cleanDir: true,
    codeSplitting: {
      groups: [
        { name: "start", test: /pipeline[\\/](?:code-cache|threads[\\/]stamp-survey)\.ts$/, priority: 2 },
        { name: "engine", test: /src[\\/]jinja[\\/]/, priority: 1 },
        {
          name: "core",
          test: /src[\\/](?:cli[\\/]program|pipeline[\\/]build|pipeline[\\/]threads[\\/]job-server)\.ts$/,
        },
      ],
    },
  },
});

// Bundlers get the engine as an ES module: for Node, and for browsers with stand-ins for the little that it needs of Node.
await build({
  input: "src/jinja/index.ts",
  platform: "node",
  external: isPackage,
  output: { file: "dist/jinja/module.js", keepNames: true },
});
await build({
  input: "src/jinja/portable.ts",
  platform: "browser",
  external: isPackage,
  resolve: { alias: { "./platform/node.js": "./platform/browser.js" } },
  output: { file: "dist/jinja/browser.js", keepNames: true },
});

execFileSync(process.execPath, [fileURLToPath(new URL("dist/chunks/warm-up.js", import.meta.url))], {
  stdio: "inherit",
});
