import { hash } from "node:crypto";
import { join, posix, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type { BuildOptions, Metafile } from "esbuild";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { slugify } from "../../site/slug.js";
import { readText } from "../../sources/decode.js";
import { type Diagnostic, SiteError } from "../../sources/diagnostic.js";
import { lazyLibrary } from "../../sources/lazy.js";
import { locateOptionalPackage, packageFoldersOf } from "../../sources/packages.js";
import { pathWithin, realPathOf } from "../../sources/real-paths.js";
import type { Snapshot } from "../../templating/snapshot.js";
import { Bounds } from "./bounds.js";
import { runEsbuild } from "./esbuild-thread.js";
import { ENDINGS, Finder } from "./finder.js";
import { Reader } from "./reader.js";

export const BUNDLE_FOLDER = "bundles";
const ENTRY = /\.(?:[cm]?[jt]s|[jt]sx|css|s[ac]ss)$/;
const jsonc = lazyLibrary<typeof import("jsonc-parser")>("jsonc-parser");

/** A file of a bundle that a page links to. */
export interface Linked {
  /** Within the output folder. */
  readonly path: string;
  readonly integrity: string;
}

export interface Bundled {
  readonly main: Linked;
  /** The styles that a script imports. */
  readonly css: Linked | undefined;
  /** Those two, the chunks, and the pictures and fonts, by path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Bundles a file of `assets/`. Its reads go to the snapshot's `disk`, and its warnings to the log. */
export function makeBundle(name: string, snapshot: Snapshot): Bundled {
  const bounds = new Bounds(snapshot);
  const finder = new Finder(snapshot, bounds);
  const reader = new Reader(snapshot, bounds, finder);
  const entry = finder.asset(name);
  if (entry === undefined) {
    throw new TemplateRuntimeError(`bundle() finds no file "${name}" in assets/ of the site or its theme`);
  }
  if (!ENTRY.test(name))
    throw new TemplateRuntimeError(`bundle() takes TypeScript, JavaScript, CSS or Sass, not "${name}"`);
  const module = locateOptionalPackage("esbuild", "bundle()", snapshot.root, bounds.sourceAt(entry).path);
  const {
    errors,
    warnings = [],
    metafile,
    files = [],
  } = runEsbuild(module, optionsFor(entry, name, snapshot, bounds), reader);
  if (metafile === undefined)
    throw new SiteError(errors.map((error) => reader.describe(error, entry))[0] as Diagnostic);
  for (const warning of warnings) snapshot.log.warn(reader.describe(warning, entry));
  for (const [importer, { imports }] of Object.entries(metafile.inputs)) {
    for (const { path } of imports) if (/^\..*\*/.test(path)) finder.notePattern(path, resolve(bounds.root, importer));
  }

  const contents = new Map(files.map(({ path, contents }) => [pathWithin(bounds.root, path) as string, contents]));
  const [main, output] = mainOutputOf(metafile, entry, bounds.root);
  if (main.endsWith(".js")) contents.set(main, enclosed(contents.get(main) as Uint8Array));
  const linked = (path: string): Linked => ({
    path,
    integrity: `sha384-${hash("sha384", contents.get(path) as Uint8Array, "base64")}`,
  });
  return {
    main: linked(main),
    css: output.cssBundle === undefined ? undefined : linked(output.cssBundle),
    files: contents,
  };
}

function optionsFor(entry: string, name: string, snapshot: Snapshot, bounds: Bounds): BuildOptions {
  return {
    entryPoints: [{ in: entry, out: slugify(posix.parse(name).name) }],
    absWorkingDir: bounds.root,
    outdir: BUNDLE_FOLDER,
    publicPath: snapshot.site.urlOf(`${BUNDLE_FOLDER}/`),
    entryNames: "[name]-[hash]",
    chunkNames: "chunk-[hash]",
    bundle: true,
    minify: true,
    format: "esm",
    splitting: true,
    resolveExtensions: ENDINGS,
    // A theme's script may import a package that the site has installed.
    nodePaths: packageFoldersOf(bounds.root),
    tsconfigRaw: { compilerOptions: compilerOptionsOf(snapshot, bounds) },
    logLevel: "silent",
  };
}

/** From the site's own tsconfig.json, without what would have esbuild look in places that are not on record. */
function compilerOptionsOf({ disk, log }: Snapshot, bounds: Bounds): object {
  const file = join(bounds.root, "tsconfig.json");
  if (disk.digestOf(file) === undefined) return {};
  const text = readText(file, "tsconfig.json", (warning) => log.warn(warning));
  const config = jsonc().parse(text) as { compilerOptions?: object } | undefined;
  return { ...config?.compilerOptions, baseUrl: undefined, paths: undefined };
}

/** What `import()` loads counts as an entry point too, so the name decides. */
function mainOutputOf({ outputs }: Metafile, entry: string, root: string): [string, Metafile["outputs"][string]] {
  const isMain = ({ entryPoint }: { entryPoint?: string }): boolean =>
    entryPoint !== undefined && realPathOf(resolve(root, entryPoint)) === realPathOf(entry);
  return Object.entries(outputs).find(([, output]) => isMain(output)) as [string, Metafile["outputs"][string]];
}

/** Puts a script that needs no module syntax in a function, so that a plain `<script>` leaks none of its short names. */
function enclosed(script: Uint8Array): Uint8Array {
  const code = Buffer.from(script).toString();
  try {
    // This only parses it, in a place where not even `await (x)` can pass for something else.
    compileFunction(`(class{static{${code}}})`);
    return Buffer.from(`(()=>{"use strict";${code}})();\n`);
  } catch {
    return script;
  }
}
