import { parseWikilinkUrl } from "../markdown/syntax/wikilinks.js";
import { decodePath } from "../site/routes.js";
import { type BodyText, lineInFile } from "../sources/body-text.js";
import type { Diagnostic } from "../sources/diagnostic.js";

/** Two lines that share fewer characters than this at their ends may do so by chance. */
const LEAST_IN_COMMON = 6;

/**
 * Places a warning about Markdown that Jinja gave, whose lines are not the file's. The line meant is the one of the
 * page's text that is most like the warning's excerpt and, among equals, the nearest.
 */
export function placeInSource(warning: Diagnostic, path: string | undefined, source: BodyText | undefined): Diagnostic {
  const { message, line: given = 1, excerpt = "" } = warning;
  const wanted = excerpt.trim();
  let best: Diagnostic = { message, path, notes: [`in Markdown that a template gave: ${wanted}`] };
  let most = Math.min(LEAST_IN_COMMON, wanted.length);
  source?.text.split(/\r?\n/).forEach((text, index) => {
    const line = lineInFile(source, index);
    const common = inCommon(text.trim(), wanted);
    const isNearer = best.line === undefined || Math.abs(line - given) < Math.abs(best.line - given);
    if (common < most || (common === most && !isNearer)) return;
    best = { message, path, line, excerpt: text };
    most = common;
  });
  return best;
}

/** Finds the lines of a page's file that have the links of its rendered text, which must be asked for in order. */
export function linkLocator(source: BodyText): (href: string) => number | undefined {
  const lastFound = new Map<string, number>();
  let lines: string[] | undefined;
  let last = 0;
  return (href) => {
    lines ??= source.text.split("\n");
    const name = parseWikilinkUrl(href)?.name;
    const spellings = name === undefined ? [href, decodePath(href)] : [`[[${name}`];
    const start = lastFound.get(href) === last ? last + 1 : last;
    for (let step = 0; step < lines.length; step++) {
      const index = (start + step) % lines.length;
      const line = lines[index]!;
      if (!spellings.some((each) => line.includes(each))) continue;
      lastFound.set(href, (last = index));
      return lineInFile(source, index);
    }
    return undefined;
  };
}

/** How many characters two texts share at their starts and their ends. */
function inCommon(one: string, other: string): number {
  if (one === other) return Infinity;
  const shortest = Math.min(one.length, other.length);
  let start = 0;
  while (start < shortest && one[start] === other[start]) start++;
  let end = 0;
  while (start + end < shortest && one.at(-1 - end) === other.at(-1 - end)) end++;
  return start + end;
}
