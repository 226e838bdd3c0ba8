import { statSync } from "node:fs";
import { relative, sep } from "node:path";
import { SiteError } from "../../sources/diagnostic.js";
import { pathWithin, realPathOf } from "../../sources/real-paths.js";

/** Refuses an output folder that is, holds or lies within any of the sources, by whatever links. */
export function refuseOverlap(output: string, label: string, root: string, sourceFolders: readonly string[]): void {
  const realOutput = realPathOf(output);
  const refuse = (cause: string): never => {
    throw new SiteError({
      message: `the output folder "${label}" ${cause}`,
      notes: ['choose a folder of its own, such as "public", with -o or with "output" in site.yaml'],
    });
  };
  if (isWithin(realPathOf(root), realOutput)) refuse("would hold the site's own sources");
  for (const folder of sourceFolders) {
    const real = realPathOf(folder);
    if (isWithin(realOutput, real) || isWithin(real, realOutput)) {
      refuse(`overlaps the sources in ${relative(root, folder)}${sep}`);
    }
  }
  if (statSync(realOutput, { throwIfNoEntry: false })?.isDirectory() === false) refuse("is a file");
}

function isWithin(path: string, folder: string): boolean {
  return pathWithin(folder, path) !== undefined;
}
