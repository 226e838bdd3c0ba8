import grayMatter from "gray-matter";
import type { Warn } from "./diagnostic.js";
import { endOfJsonObject } from "./formats/json.js";
import { PAGE_KEYS } from "./page-keys.js";
import { countLineEnds, lineEnd, Source } from "./source.js";

export type Language = "yaml" | "toml" | "json";

/** A page's front matter, not yet parsed. */
export interface Block {
  readonly language: Language;
  readonly matter: Source;
  readonly bodyStart: number;
}

interface Parts {
  readonly matter: string;
  readonly bodyStart: number;
}

const OPENING_FENCE = /^(\s*)(-{3,}|\+{3,})[ \t]*(\w*)[ \t]*(?:#.*)?(?=\n|$)/;
const CLOSING_DASHES = /^(?:-{3,}|\.{3})[ \t\u00a0]*$/m;
const CLOSING_PLUSES = /^\+{3,}[ \t\u00a0]*$/m;
/** Decoded text holds no NUL, so no line of a page can be taken for this fence. */
const UNMISTAKABLE_FENCE = "\0";
/** A block is parsed only once it has passed for front matter, and only if it is not in the cache. */
const PARSE_NOTHING = { yaml: () => ({}) };
/** gray-matter hashes and copies all that it is given, so it first gets only this much. */
const USUAL_REACH = 320;
const JSON_OPENING = /^\s*\{(?:\s*["}]|[ \t]*\n\s*(?:\/[/*]|'?\w+'?\s*:))/;

const LANGUAGES = new Map<string, Language>([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["toml", "toml"],
  ["json", "json"],
]);
const CODE_LANGUAGE = /^(?:js|javascript|node|ts|typescript|coffee|coffeescript|cson)$/;

/** A template for a format in which a leading `{` or `---` is part of the output. */
const NON_PROSE_TEMPLATE = /\.(?!(?:html?|xml|txt|md)\.)[^./]+\.(?:jinja|j2)$/i;
const YAML_TEMPLATE = /\.ya?ml\.(?:jinja|j2)$/i;

const KNOWN_KEY = new RegExp(String.raw`^[ \t]*["']?(?:${PAGE_KEYS.join("|")}|tags)["']?[ \t]*[:=]`, "im");
/** Keys that end at a fence, but follow a comment, dashes that an editor has "corrected", or nothing. */
const UNOPENED_BLOCK =
  /^\s*(?:(?:<!--[^>]*-->|\{#[^#]*#\})\s*---\n|[-–—]+\n)?(?:title|date|draft|layout): .*\n(?:[\w -].*\n)*?(?:-{3,}|-?[–—]+-?)$/my;
const UNOPENED_BLOCK_REACH = 2000;
const FIRST_PARAGRAPH = /^[ \t]*[^\s#].*(?:\n[ \t]*\S.*)*/m;
/** A key as a program's author would name it, and one that could be the start of a sentence. */
const PLAIN_KEY = /^\s*(?:(?:"[^"\n]*"|'[^'\n]*'|[\p{Ll}\p{Lo}\d_$@<][^\s:]*)[ \t]*(?::\s|:$|= )|\{\s*["\w}])/u;
const WORDY_KEY = /^\s*[\p{L}\d_][^\s:]*(?: [^\s:]+){0,2}[ \t]*:(?:\s|$)/u;

/**
 * Finds the front matter at the top of a page. gray-matter splits it off. The rest is guards: alone, it would take a
 * leading rule for a fence and lose the text below, read an unclosed block as the whole file, and run `---js`.
 */
export function findFrontMatter(source: Source, warn: Warn): Block | undefined {
  const opening = OPENING_FENCE.exec(source.text);
  if (opening) return fencedBlock(source, opening, warn);
  if (NON_PROSE_TEMPLATE.test(source.path)) return undefined;
  if (JSON_OPENING.test(source.text)) return jsonBlock(source);
  if (source.text.slice(0, UNOPENED_BLOCK_REACH).search(UNOPENED_BLOCK) === 0) {
    const message = "this looks like front matter, but was read as text, as the file does not start with ---";
    warn(source.diagnostic(0, message, "Put the keys between two lines of three hyphens, at the very top."));
  }
  return undefined;
}

function fencedBlock(source: Source, opening: RegExpExecArray, warn: Warn): Block | undefined {
  const { path, text } = source;
  const [openingLine, { length: fenceOffset } = "", fence = "", marked = ""] = opening;
  const label = marked.toLowerCase();
  const isToml = fence.startsWith("+");
  const parts = splitAtClosingFence(text, openingLine, isToml);
  const inside = (parts?.matter ?? text.slice(openingLine.length)).slice(1);

  const language = label === "" ? (isToml ? "toml" : "yaml") : LANGUAGES.get(label);
  if (!language) {
    if (!parts || !(CODE_LANGUAGE.test(label) || holdsKeys(inside))) return undefined;
    const message = `front matter cannot be written in "${marked}": it is data, and is never run`;
    throw source.error(fenceOffset, message, "Write it in YAML, TOML or JSON.");
  }
  if (!parts) {
    if (!holdsKeys(inside) || YAML_TEMPLATE.test(source.path)) return undefined;
    const message = `the front matter is never closed; end it with a line that holds only ${fence.slice(0, 3)}`;
    throw source.error(fenceOffset, message);
  }
  if (isToml || label !== "" || holdsKeys(inside) || holdsNoText(inside)) {
    const matter = new Source(path, `${parts.matter}\n`, countLineEnds(openingLine) + 1);
    return { language, matter, bodyStart: parts.bodyStart };
  }
  if (/^[^\n#]/.test(inside)) {
    const message = 'this is not front matter, as no "key: value" follows, so it was read as a rule and text';
    warn(source.diagnostic(fenceOffset, message, "For a rule, put a blank line after it."));
  }
  return undefined;
}

/** Undefined if no fence closes the block. */
function splitAtClosingFence(text: string, openingLine: string, isToml: boolean): Parts | undefined {
  const split = (page: string, fence: string, length: number): Parts => {
    // With the whole opening line as its delimiter, gray-matter finds no name of an engine after it.
    const { matter, content } = grayMatter(page, { delimiters: [openingLine, fence], engines: PARSE_NOTHING });
    return { matter, bodyStart: length - content.length };
  };
  const fence = isToml ? "+++" : "---";
  for (const page of [text.slice(0, USUAL_REACH), text]) {
    const parts = split(page, fence, page.length);
    const isWholeLine = page.startsWith(`\n${fence}\n`, openingLine.length + parts.matter.length);
    if (isWholeLine && !parts.matter.includes("\n...")) return parts;
  }

  // gray-matter stops at any line that starts like its fence, and knows no other spelling of it.
  const rest = text.slice(openingLine.length);
  const respelt = rest.replace(isToml ? CLOSING_PLUSES : CLOSING_DASHES, UNMISTAKABLE_FENCE);
  return respelt === rest ? undefined : split(openingLine + respelt, UNMISTAKABLE_FENCE, text.length);
}

/** Tells front matter from the text below a rule by how it starts. Faulty front matter counts, to get its error. */
function holdsKeys(inside: string): boolean {
  const paragraph = FIRST_PARAGRAPH.exec(inside);
  if (!paragraph) return false;
  const [lines] = paragraph;
  if (KNOWN_KEY.test(lines) || PLAIN_KEY.test(lines)) return true;
  const followsBlankLine = /(?:^|\n)[ \t]*\n$/.test(inside.slice(0, paragraph.index));
  return !followsBlankLine && WORDY_KEY.test(lines);
}

/** Empty, or only keys that are commented out. Any other line that starts with `#` may be a heading. */
function holdsNoText(inside: string): boolean {
  return inside.split("\n").every((line) => /^\s*(?:$|#+$|#[^\s#]|#\s*[a-z_-]+:(?:\s|$)|(?:null|~)\s*$)/.test(line));
}

function jsonBlock(source: Source): Block | undefined {
  const { text } = source;
  const brace = text.indexOf("{");
  const end = endOfJsonObject(text, brace);
  if (end === undefined) throw source.error(brace, "the JSON front matter is never closed; end it with }");
  const matter = new Source(source.path, text.slice(0, end));
  const bodyStart = lineEnd(text, end) + 1;
  if (text.slice(end, bodyStart).trim() === "") return { language: "json", matter, bodyStart };
  // A sentence that starts with an object is text.
  if (end <= lineEnd(text, brace) && !KNOWN_KEY.test(text.slice(brace + 1, end))) return undefined;
  return { language: "json", matter, bodyStart: end };
}
