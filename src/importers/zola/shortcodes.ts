import type { Warn } from "../../sources/diagnostic.js";
import type { Source } from "../../sources/source.js";
import { convertTags, fenceInfo, isInCodeSpan, Unconvertible } from "../tags.js";

/** The URL of the page that a path within `content/` names. */
type UrlOf = (name: string, fragment: string) => string | Unconvertible;

const ZOLA_SYNTAX = new RegExp(
  [
    String.raw`(?<open>\{[{%])/\*(?<escaped>[^]*?)\*/(?<close>[}%]\})`,
    String.raw`\{\{\s*\w+\([^]*?\)\s*\}\}|\{%\s*\w+\([^]*?\)\s*%\}`,
    String.raw`(?<=\]\(<?|^ {0,3}\[[^\]\n]+\]:[ \t]*)@/(?<target>[^#)\n]+?\.md)(?<fragment>#[^\s)>]*)?`,
    String.raw`(?<=^[ \t>]*)(?<fence>\x60{3,}|~{3,})(?<info>[^\n\x60]*)$`,
  ].join("|"),
  "gm",
);

/** Converts internal links, the options of code fences and escaped shortcodes. Real shortcodes are the site's templates. */
export function convertShortcodes(body: Source, urlOf: UrlOf, warn: Warn): string {
  let openFence: string | undefined;
  return convertTags(body, ZOLA_SYNTAX, warn, ({ parts, lead }) => {
    const { open, escaped, close, target, fragment = "", fence, info = "" } = parts;
    if (escaped !== undefined) return `${open}${escaped}${close}`;
    // Zola runs shortcodes in code too, but leaves links there alone.
    if (target !== undefined)
      return openFence || isInCodeSpan(lead) ? `@/${target}${fragment}` : urlOf(target, fragment);
    if (fence === undefined) return new Unconvertible();
    if (openFence === undefined) {
      openFence = fence;
      return fence + (info.includes(",") ? convertAnnotations(info) : info);
    }
    if (fence.startsWith(openFence) && info.trim() === "") openFence = undefined;
    return fence + info;
  });
}

function convertAnnotations(annotations: string): string {
  const parts = annotations.split(",").map((part) => part.trim());
  const valueOf = (name: string): string | undefined =>
    parts.find((part) => part.startsWith(`${name}=`))?.slice(name.length + 1);
  return fenceInfo({
    language: parts.find((part) => part !== "linenos" && !part.includes("=")),
    title: valueOf("name"),
    markedLines: valueOf("hl_lines"),
    firstNumber: parts.includes("linenos") ? (valueOf("linenostart") ?? "1") : undefined,
  });
}
