import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult } from "esbuild";
import { decodePath, splitUrl } from "../../site/routes.js";
import { packageFoldersOf } from "../../sources/packages.js";
import { pathWithin, realPathOf, withAncestors } from "../../sources/real-paths.js";
import type { Snapshot } from "../../templating/snapshot.js";
import type { Bounds } from "./bounds.js";
import { type Settings, readSettings } from "./settings-file.js";
import type { Tsconfig } from "./tsconfig.js";

/** What an import may leave off, in the order of trying. */
export const ENDINGS = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];
const HAS_HOST_OR_SCHEME = /^(?:\/\/|[a-z][a-z\d+.-]+:)/i;
const RELATIVE = /^\.\.?(?:\/|$)/;
const PACKAGE_NAME = /^(?:@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/;

export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

/**
 * Finds a bundle's files. The `assets/` of the site and its themes are one folder, in which the site's file wins; the
 * rest is left to esbuild. Every place whose contents could change what an import means is put on record.
 */
export class Finder {
  private readonly layers: readonly string[];
  /** The files that were found here, with each miss recorded. */
  private readonly found = new Set<string>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly bounds: Bounds,
    private readonly tsconfig: Tsconfig,
  ) {
    this.layers = bounds.homes.map(({ dir }) => join(dir, "assets"));
  }

  asset(name: string): string | undefined {
    return name.startsWith("../") ? undefined : this.firstFile(this.layers.map((layer) => join(layer, name)));
  }

  /** The name of a file within `assets/`. */
  assetNameOf(file: string): string | undefined {
    return this.layers.map((layer) => pathWithin(layer, file)).find((name) => name !== undefined);
  }

  /** What Sass means by a name: a file in `assets/`, in one of `folders`, in a package or in the site. */
  forSass(name: string, folders: readonly string[]): string | undefined {
    const { root, homes } = this.bounds;
    this.bounds.admitPackage(packageNameOf(name.replace(/^node_modules\//, "")) ?? "");
    const places = [...folders, ...this.layers, ...homes.flatMap(({ dir }) => packageFoldersOf(dir)), root];
    return this.firstFile([...new Set(places)].map((place) => join(place, name)));
  }

  resolve({ path, kind, resolveDir }: OnResolveArgs): OnResolveResult | undefined {
    if (kind === "entry-point" || HAS_HOST_OR_SCHEME.test(path)) return undefined;
    const isInCss = kind === "url-token" || kind === "import-rule" || kind === "composes-from";
    const [written, suffix] = isInCss ? splitUrl(path) : [path, ""];
    if (written === "") return undefined;
    const name = isInCss ? decodePath(written) : written;
    if (isInCss && name.startsWith("/")) return this.fromSiteRoot(name, suffix);
    if (isInCss || RELATIVE.test(name) || isAbsolute(name)) {
      const target = resolve(resolveDir, name);
      const refusal = this.bounds.refusalOf(target);
      if (refusal !== undefined) return { errors: [{ text: `"${path}" ${refusal}, so it cannot be bundled` }] };
      // A package's scripts are many, and its package.json may swap them: its folders are recorded instead.
      if (!isInCss && this.isInPackage(target)) return undefined;
      const file = this.fileAt(target, name, isInCss);
      if (file !== undefined) return { path: file, suffix };
    }
    const isBare = !RELATIVE.test(name) && !isAbsolute(name);
    for (const place of isBare && !this.isInPackage(resolveDir) ? this.tsconfig.placesFor(name) : []) {
      const file = this.fileAt(place, name, isInCss);
      if (file !== undefined) return { path: file, suffix };
    }
    this.notePackage(name, resolveDir);
    const style = kind === "import-rule" ? this.stylesheetOf(name, resolveDir, ["style"]) : undefined;
    return style && { path: join(style.store, style.name) };
  }

  /** What else a Sass import may mean: `pkg:` and `~` mark a package, and its name alone means its main stylesheet. */
  sassAliasOf(reference: string, from: string): string {
    const name = reference.replace(/^(?:pkg:|~)/, "");
    return this.stylesheetOf(name, from, ["sass", "style"])?.name ?? name;
  }

  /** Records what esbuild consults about a file: each package.json above it and, if it found the file, each folder. */
  noteSurroundings(file: string): void {
    const { disk } = this.snapshot;
    const holder = this.bounds.holderOf(realPathOf(file));
    for (const folder of withAncestors(dirname(file))) {
      disk.digestOf(join(folder, "package.json"));
      if (folder === holder) return;
      if (!this.found.has(file)) disk.digestOf(folder);
    }
  }

  /** Records the folders that an import with a computed name, such as `./pages/*.js`, chooses from. */
  notePattern(pattern: string, importer: string): void {
    const top = resolve(dirname(importer), pattern.replace(/[^/]*\*.*/, ""));
    if (this.bounds.refusalOf(top) !== undefined || this.snapshot.disk.digestOf(top) === undefined) return;
    for (const entry of readdirSync(top, { recursive: true, withFileTypes: true })) {
      if (entry.isDirectory()) this.snapshot.disk.digestOf(join(entry.parentPath, entry.name));
    }
  }

  /** `url(/logo.png)` means a static file, if there is one. Anything else at such a path is the host's. */
  private fromSiteRoot(name: string, suffix: string): OnResolveResult {
    const statics = this.bounds.homes.map(({ dir }) => join(dir, "static", posix.normalize(name)));
    const file = this.firstFile(statics);
    return file === undefined ? { external: true } : { path: file, suffix };
  }

  private isInPackage(path: string): boolean {
    return this.assetNameOf(path) === undefined && /[\\/]node_modules[\\/]/.test(path);
  }

  private fileAt(target: string, written: string, isInCss: boolean): string | undefined {
    const asset = this.assetNameOf(target);
    const stems = asset === undefined ? [target] : this.layers.map((layer) => join(layer, asset));
    return this.firstFile(stems.flatMap((stem) => (isInCss ? [stem, `${stem}.css`] : scriptsFor(stem, written))));
  }

  /** The file that a package offers under one of `keys`, as a name within its `node_modules`. */
  private stylesheetOf(
    name: string,
    from: string,
    keys: readonly string[],
  ): { store: string; name: string } | undefined {
    if (packageNameOf(name) !== name) return undefined;
    for (const store of new Set([from, this.bounds.root].flatMap(packageFoldersOf))) {
      const manifest = readSettings(join(store, name, "package.json"), this.snapshot, this.bounds);
      if (manifest === undefined) continue;
      const exported = manifest["exports"] as Settings | undefined;
      const tables = [exported?.["."] as Settings | undefined, exported, manifest];
      const file = keys.flatMap((key) => tables.map((table) => table?.[key])).find((each) => typeof each === "string");
      return file === undefined ? undefined : { store, name: posix.join(name, file) };
    }
    return undefined;
  }

  private notePackage(specifier: string, from: string): void {
    const name = packageNameOf(specifier);
    if (name === undefined) return;
    this.bounds.admitPackage(name);
    for (const folder of new Set([from, this.bounds.root].flatMap(packageFoldersOf))) {
      if (this.snapshot.disk.digestOf(join(folder, name)) !== undefined) return;
    }
  }

  private firstFile(candidates: readonly string[]): string | undefined {
    const file = candidates.find((each) => this.snapshot.disk.digestOf(each) !== undefined && statSync(each).isFile());
    if (file !== undefined) this.found.add(file);
    return file;
  }
}

/** The files that a script's import may mean, in the order of trying. */
function scriptsFor(stem: string, written: string): string[] {
  const indexes = ENDINGS.map((end) => join(stem, `index${end}`));
  if (/(?:^|\/)\.{0,2}$/.test(written)) return indexes;
  // In TypeScript an import names the file that the compiler would write.
  const typed = /\.[cm]?jsx?$/.test(stem) ? ["ts", "tsx"].map((end) => stem.replace(/jsx?$/, end)) : [];
  return [stem, ...typed, ...ENDINGS.map((end) => stem + end), ...indexes];
}
