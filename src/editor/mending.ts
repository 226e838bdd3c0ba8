import { type Environment, TemplateSyntaxError } from "../jinja/index.js";
import { tagsIn } from "./tags.js";

export const PAIRED_TAGS = ["autoescape", "block", "call", "filter", "for", "if", "macro", "set", "trans", "with"];
/** With the tags that each may stand in. */
export const MIDDLE_TAGS: ReadonlyMap<string, readonly string[]> = new Map([
  ["elif", ["if"]],
  ["else", ["if", "for"]],
  ["pluralize", ["trans"]],
]);

/** Makes a half-typed template one that parses, with its lines kept: drops faulty tags, and closes open ones. */
export function mend(text: string, environment: Environment): string {
  if (parses(text, environment)) return text;
  const open: string[] = [];
  const closeFrom = (depth: number): string => open.splice(depth).toReversed().map(endTag).join("");
  let mended = "";
  let position = 0;
  for (const { start, end, isClosed } of tagsIn(text)) {
    const tag = text.slice(start, end);
    const name = nameOf(tag);
    const gap = tag.replace(/[^\n]/g, " ");
    mended += text.slice(position, start);
    position = end;
    if (name.startsWith("end") && PAIRED_TAGS.includes(name.slice(3))) {
      const depth = open.lastIndexOf(name.slice(3));
      mended += (depth < 0 ? "" : closeFrom(depth)) + gap.replaceAll(" ", "");
    } else if (isClosed && isSound(tag, environment) && MIDDLE_TAGS.get(name)?.includes(open.at(-1) ?? "") !== false) {
      mended += tag;
      if (opens(tag)) open.push(name);
    } else {
      mended += gap;
    }
  }
  return mended + text.slice(position).replace(/\{#(?!.*#\}).*/s, "") + closeFrom(0);
}

/** Whether a tag would parse, given the others that it needs. */
export function isSound(tag: string, environment: Environment): boolean {
  const name = nameOf(tag);
  if (name === "elif") return parses(`{% if 1 %}${tag}{% endif %}`, environment);
  return MIDDLE_TAGS.has(name) || parses(opens(tag) ? tag + endTag(name) : tag, environment);
}

function nameOf(tag: string): string {
  return /^\{%[-+]?\s*(\w+)/.exec(tag)?.[1] ?? "";
}

function opens(tag: string): boolean {
  const name = nameOf(tag);
  return PAIRED_TAGS.includes(name) && !(name === "set" && /^[^|]*=/.test(tag));
}

function endTag(name: string): string {
  return `{% end${name} %}`;
}

function parses(text: string, environment: Environment): boolean {
  try {
    environment.parse(text);
    return true;
  } catch (error) {
    if (error instanceof TemplateSyntaxError) return false;
    throw error;
  }
}
