import { join } from "node:path";
import { ignoreMatcher } from "../../sources/ignore.js";
import { packageFoldersOf } from "../../sources/packages.js";
import { pathWithin, realPathOf, withAncestors } from "../../sources/real-paths.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Snapshot } from "../../templating/snapshot.js";

const HIDDEN = /(?:^|\/)\./;
const UP_TO_PACKAGE = /^.*node_modules\//;

/** Where a bundle may read: in the site, its themes and their packages. All is judged by real paths. */
export class Bounds {
  readonly root: string;
  /** The site, then its themes. */
  readonly homes: readonly { readonly dir: string; readonly label: string }[];
  /** Each `node_modules`. */
  private readonly stores: Set<string>;
  private readonly linkedPackages = new Set<string>();
  private readonly isIgnored: (path: string) => boolean;

  constructor({ root, themes, site }: Snapshot) {
    this.root = realPathOf(root);
    this.homes = [{ dir: root, label: "" }, ...themes].map(({ dir, label }) => ({ dir: realPathOf(dir), label }));
    // Only the site's own links are followed. One in a theme could lead anywhere.
    const own = packageFoldersOf(this.root).map(realPathOf);
    this.stores = new Set([...own, ...this.homes.flatMap(({ dir }) => packageFoldersOf(dir))]);
    this.isIgnored = ignoreMatcher(site.config);
  }

  /** Takes in a package that the site has linked from elsewhere, as a workspace or `npm link` does. */
  admitPackage(name: string): void {
    for (const folder of packageFoldersOf(this.root)) {
      const real = realPathOf(join(folder, name));
      if (this.holderOf(real) !== undefined) continue;
      this.linkedPackages.add(real);
      for (const store of packageFoldersOf(real)) this.stores.add(store);
    }
  }

  /** The folder, of the site, a theme or packages, that holds a real path. The innermost wins. */
  holderOf(real: string): string | undefined {
    const isHome = (folder: string): boolean => this.homes.some(({ dir }) => dir === folder);
    return withAncestors(real).find((each) => this.stores.has(each) || this.linkedPackages.has(each) || isHome(each));
  }

  /** Why the file may not be read, if so. */
  refusalOf(file: string): string | undefined {
    const real = realPathOf(file);
    const holder = this.holderOf(real);
    if (holder === undefined) return "lies outside the site, its themes and their packages";
    // Package managers keep their stores in hidden folders.
    if (this.stores.has(holder)) return undefined;
    if (HIDDEN.test(pathWithin(holder, real) as string)) return "is a hidden file";
    return this.isIgnored(this.sourceAt(real).path) ? 'is left out by "ignore"' : undefined;
  }

  /** The file with the path that messages show. */
  sourceAt(file: string): SourceFile {
    for (const { dir, label } of this.homes.toReversed()) {
      const name = pathWithin(dir, file);
      if (name !== undefined) return { name, file, path: label === "" || label === "." ? name : `${label}/${name}` };
    }
    const name = file.replaceAll("\\", "/").replace(UP_TO_PACKAGE, "node_modules/");
    return { name, file, path: name };
  }
}
