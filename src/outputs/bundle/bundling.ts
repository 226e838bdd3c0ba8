import { hash } from "node:crypto";
import { posix, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type { BuildOptions, Metafile } from "esbuild";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { slugify } from "../../site/slug.js";
import { type Diagnostic, SiteError } from "../../sources/diagnostic.js";
import { locateOptionalPackage, packageFoldersOf } from "../../sources/packages.js";
import { pathWithin, realPathOf } from "../../sources/real-paths.js";
import type { Snapshot } from "../../templating/snapshot.js";
import { Bounds } from "./bounds.js";
import { renamingByContents } from "./content-names.js";
import { runEsbuild } from "./esbuild-thread.js";
import { ENDINGS, Finder } from "./finder.js";
import { Reader } from "./reader.js";
import { Tsconfig } from "./tsconfig.js";

export const BUNDLE_FOLDER = "bundles";
const ENTRY = /\.(?:[cm]?[jt]s|[jt]sx|css|s[ac]ss)$/;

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
  const tsconfig = new Tsconfig(snapshot, bounds);
  const finder = new Finder(snapshot, bounds, tsconfig);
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
  } = runEsbuild(module, optionsFor(entry, name, snapshot, bounds, tsconfig), reader);
  if (metafile === undefined)
    throw new SiteError(errors.map((error) => reader.describe(error, entry))[0] as Diagnostic);
  for (const warning of warnings) snapshot.log.warn(reader.describe(warning, entry));
  for (const [importer, { imports }] of Object.entries(metafile.inputs)) {
    for (const { path } of imports) if (/^\..*\*/.test(path)) finder.notePattern(path, resolve(bounds.root, importer));
  }

  const made = new Map(files.map(({ path, contents }) => [pathWithin(bounds.root, path) as string, contents]));
  const [main, output] = mainOutputOf(metafile, entry, bounds.root);
  const textAt = (path: string): string => Buffer.from(made.get(path) as Uint8Array).toString();
  const rename = renamingByContents(main, metafile, textAt);
  const contents = new Map<string, Uint8Array>();
  for (const [path, bytes] of made) {
    if (!path.endsWith(".js")) contents.set(rename(path), bytes);
    else contents.set(rename(path), Buffer.from(rename(path === main ? enclosed(textAt(path)) : textAt(path))));
  }
  const linked = (path: string): Linked => ({
    path,
    integrity: `sha384-${hash("sha384", contents.get(path) as Uint8Array, "base64")}`,
  });
  return {
    main: linked(rename(main)),
    css: output.cssBundle === undefined ? undefined : linked(rename(output.cssBundle)),
    files: contents,
  };
}

function optionsFor(
  entry: string,
  name: string,
  snapshot: Snapshot,
  bounds: Bounds,
  { compilerOptions }: Tsconfig,
): BuildOptions {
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
    tsconfigRaw: { compilerOptions },
    logLevel: "silent",
  };
}

/** What `import()` loads counts as an entry point too, so the name decides. */
function mainOutputOf({ outputs }: Metafile, entry: string, root: string): [string, Metafile["outputs"][string]] {
  const isMain = ({ entryPoint }: { entryPoint?: string }): boolean =>
    entryPoint !== undefined && realPathOf(resolve(root, entryPoint)) === realPathOf(entry);
  return Object.entries(outputs).find(([, output]) => isMain(output)) as [string, Metafile["outputs"][string]];
}

/** Puts a script that needs no module syntax in a function, so that a plain `<script>` leaks none of its short names. */
function enclosed(code: string): string {
  try {
    // This only parses it, in a place where not even `await (x)` can pass for something else.
    compileFunction(`(class{static{${code}}})`);
    return `(()=>{"use strict";${code}})();\n`;
  } catch {
    return code;
  }
}
