import { dirname, join, resolve } from "node:path";
import { packageFoldersOf } from "../../sources/packages.js";
import type { Snapshot } from "../../templating/snapshot.js";
import type { Bounds } from "./bounds.js";
import { readSettings } from "./settings-file.js";

/** The site's tsconfig.json and those that it extends. esbuild would read them, and follow `paths`, off the record. */
export class Tsconfig {
  /** Without `paths` and `baseUrl`. */
  readonly compilerOptions: Record<string, unknown> = {};
  private readonly seen = new Set<string>();
  private baseUrl: string | undefined;
  private paths: { readonly table: object; readonly folder: string } | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly bounds: Bounds,
  ) {
    this.take(join(bounds.root, "tsconfig.json"));
  }

  /** Where an import that is not relative is looked for before the packages, in the order of trying. */
  placesFor(specifier: string): string[] {
    const { paths, baseUrl } = this;
    const matches = Object.entries(paths?.table ?? {}).flatMap(([pattern, targets]: [string, unknown]) => {
      const [start = "", end] = pattern.split("*");
      if (end === undefined) return pattern === specifier ? { rank: Infinity, targets, rest: "" } : [];
      const tail = specifier.slice(start.length);
      if (!specifier.startsWith(start) || !tail.endsWith(end)) return [];
      return { rank: start.length, targets, rest: tail.slice(0, tail.length - end.length) };
    });
    const [best] = matches.sort((one, other) => other.rank - one.rank);
    if (best === undefined || paths === undefined) return baseUrl === undefined ? [] : [join(baseUrl, specifier)];
    return textsIn(best.targets).map((target) => resolve(baseUrl ?? paths.folder, target.split("*").join(best.rest)));
  }

  /** Whether there is such a file. */
  private take(file: string): boolean {
    if (this.seen.has(file)) return true;
    const settings = readSettings(file, this.snapshot, this.bounds);
    if (settings === undefined) return false;
    this.seen.add(file);
    const folder = dirname(file);
    for (const parent of textsIn(settings["extends"])) {
      if (filesMeantBy(parent, folder).some((each) => this.take(each))) continue;
      const message = `it extends "${parent}", which is not in the site or its packages, so bundles go without it`;
      this.snapshot.log.warn({ path: this.bounds.sourceAt(file).path, message });
    }
    const { baseUrl, paths, ...others } = { ...(settings["compilerOptions"] as Record<string, unknown>) };
    Object.assign(this.compilerOptions, others);
    if (typeof baseUrl === "string") this.baseUrl = resolve(folder, baseUrl);
    if (paths instanceof Object) this.paths = { table: paths, folder };
    return true;
  }
}

function filesMeantBy(parent: string, folder: string): string[] {
  return (parent.startsWith(".") ? [folder] : packageFoldersOf(folder))
    .map((place) => resolve(place, parent))
    .flatMap((stem) => (stem.endsWith(".json") ? [stem] : [`${stem}.json`, join(stem, "tsconfig.json")]));
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
