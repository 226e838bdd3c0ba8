import { statSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { Config } from "../../sources/config.js";
import { SiteError } from "../../sources/diagnostic.js";
import { ignoreMatcher } from "../../sources/ignore.js";
import { pathWithin, realPathOf } from "../../sources/real-paths.js";
import type { SourceFile } from "../../sources/walk.js";
import type { OutputFolder } from "./output-folder.js";

/** Refuses an output folder that is, holds or lies within any of the sources, by whatever links. */
export function refuseOverlap(folder: OutputFolder, root: string, sources: readonly string[]): void {
  const output = realPathOf(folder.root);
  if (isWithin(realPathOf(root), output)) refuse(folder, "would hold the site's own sources");
  for (const source of sources) {
    const real = realPathOf(source);
    if (isWithin(output, real) || isWithin(real, output)) {
      refuse(folder, `overlaps the sources in ${relative(root, source)}${sep}`);
    }
  }
  if (statSync(output, { throwIfNoEntry: false })?.isDirectory() === false) refuse(folder, "is a file");
}

/** Refuses an output folder that a link among the sources leads into, or would once the folder is there. */
export function refuseLinksInto(folder: OutputFolder, links: readonly SourceFile[], config: Config): void {
  const output = realPathOf(folder.root);
  const isIgnored = ignoreMatcher(config);
  for (const { file, path } of links) {
    const target = realPathOf(file);
    const way = pathWithin(target, output);
    // A scan does not follow a link to a folder above itself, and sees hidden folders only in static/.
    const isPassedOver = (below: string): boolean =>
      isWithin(realPathOf(dirname(file)), target) ||
      isIgnored(`${path}/${below}`) ||
      (/(?:^|\/)\./.test(below) && !path.startsWith("static/"));
    if (isWithin(target, output) || (way !== undefined && !isPassedOver(way))) {
      refuse(folder, `overlaps the sources, through the link ${path}`);
    }
  }
}

function refuse({ label }: OutputFolder, cause: string): never {
  throw new SiteError({
    message: `the output folder "${label}" ${cause}`,
    notes: ['choose a folder of its own, such as "public", with -o or with "output" in site.yaml'],
  });
}

function isWithin(path: string, folder: string): boolean {
  return pathWithin(folder, path) !== undefined;
}
