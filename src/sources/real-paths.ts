import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Follows links as far as the path exists, and also one whose target does not. */
export function realPathOf(path: string): string {
  const followed = new Set<string>();
  const follow = (each: string): string => {
    try {
      return realpathSync.native(each);
    } catch {
      if (dirname(each) === each) return each;
      const place = join(follow(dirname(each)), basename(each));
      const target = followed.has(place) ? undefined : targetOf(place);
      followed.add(place);
      return target === undefined ? place : follow(resolve(dirname(place), target));
    }
  };
  return follow(path);
}

function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}

/** The way down from a folder, with `/` between names: empty for the folder itself, undefined for a path outside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way) ? undefined : way.replaceAll(sep, "/");
}

/** The path, then each folder above it. */
export function withAncestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [path] : [path, ...withAncestors(parent)];
}
