import type { Warn } from "../../sources/diagnostic.js";
import type { Source } from "../../sources/source.js";
import { codeBlock, type CodeOptions, convertTags, escapeHtml, fenceInfo, type Tag, Unconvertible } from "../tags.js";

export interface ShortcodeContext {
  readonly isHtml: boolean;
  urlOf(reference: string, language: string | undefined): string | Unconvertible;
  param(name: string): string | undefined;
}

/** By name, and those without one by position. */
type Arguments = ReadonlyMap<string | number, string>;
type Shortcode = (given: Arguments, context: ShortcodeContext) => string | Unconvertible | undefined;

const shortcode = (inside: string): string => String.raw`\{\{[<%]\s*${inside}\s*[>%]\}\}`;
const HUGO_SYNTAX = new RegExp(
  [
    String.raw`(?<open>\{\{[<%])/\*(?<escaped>.*?)\*/(?<close>[>%]\}\})`,
    `${shortcode(String.raw`highlight\s(?<options>[^}]*?)`)}(?<code>.*?)${shortcode(String.raw`/\s*highlight`)}`,
    `(?<hidden>${shortcode("comment")}.*?${shortcode(String.raw`/\s*comment`)})`,
    shortcode(String.raw`(?<name>/?\s*[\w./-]+)(?<given>.*?)/?`),
    String.raw`(?<=^[ \t>]*(?:\x60{3,}|~{3,}))(?<language>[\w+#-]*) *\{(?<attributes>[^\n}]*=[^\n}]*)\}`,
  ].join("|"),
  "gms",
);
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;

const reference: Shortcode = (given, context) =>
  context.urlOf(given.get("path") ?? given.get(0) ?? "", given.get("lang"));

/** Hugo's built-in shortcodes. */
const SHORTCODES = new Map<string, Shortcode>([
  ["ref", reference],
  ["relref", reference],
  ["param", (given, context) => context.param(given.get(0) ?? "")],
  ["figure", figure],
  ["youtube", (given) => player("https://www.youtube-nocookie.com/embed/", given)],
  ["vimeo", (given) => player("https://player.vimeo.com/video/", given)],
]);

export function convertShortcodes(body: Source, context: ShortcodeContext, warn: Warn): string {
  return convertTags(body, HUGO_SYNTAX, warn, (tag) => convertTag(tag, context) ?? new Unconvertible());
}

function convertTag(tag: Tag, context: ShortcodeContext): string | Unconvertible | undefined {
  const { open, escaped, close, options = "", code, hidden, name = "", given = "", language, attributes } = tag.parts;
  if (escaped !== undefined) return `${open}${escaped}${close}`;
  if (hidden !== undefined) return "";
  if (attributes !== undefined) return fenceInfo(codeOptions(language, attributes));
  if (code === undefined) return SHORTCODES.get(name)?.(argumentsOf(given), context);
  const written = argumentsOf(options);
  return codeBlock(tag.convert(code), codeOptions(written.get(0), written.get(1) ?? ""), tag.lead, context.isHtml);
}

function argumentsOf(text: string): Arguments {
  return new Map(
    Array.from(text.matchAll(ARGUMENT), ([, name, quoted, raw, bare = ""], index) => [
      name ?? index,
      quoted?.replaceAll('\\"', '"') ?? raw ?? bare,
    ]),
  );
}

function codeOptions(language: string | undefined, options: string): CodeOptions {
  const marked = /hl_lines\s*=\s*(\[[^\]]*\]|"[^"]*"|[\d -]+)/i.exec(options)?.[1];
  const isNumbered = /linenos\s*=\s*"?(?:true|table|inline)/i.test(options);
  return {
    language,
    title: /title\s*=\s*"([^"]*)"/.exec(options)?.[1],
    markedLines: marked?.match(/[\d-]+/g)?.join(" "),
    firstNumber: isNumbered ? (/linenostart\s*=\s*"?(\d+)/i.exec(options)?.[1] ?? "1") : undefined,
  };
}

function figure(given: Arguments): string | undefined {
  if (!given.has("src")) return undefined;
  const attributes = (...names: string[]): string =>
    names.map((name) => (given.has(name) ? ` ${name}="${escapeHtml(given.get(name) ?? "")}"` : "")).join("");
  const caption = ["title", "caption", "attr"].flatMap((name) => given.get(name) ?? []).join(" ");
  const alt = escapeHtml(given.get("alt") ?? given.get("caption") ?? "");
  const image = `<img${attributes("src", "width", "height")} alt="${alt}">`;
  const link = given.get("link");
  const content = link === undefined ? image : `<a href="${escapeHtml(link)}">${image}</a>`;
  return `<figure${attributes("class")}>${content}${caption && `<figcaption>${escapeHtml(caption)}</figcaption>`}</figure>`;
}

function player(address: string, given: Arguments): string | undefined {
  const id = given.get("id") ?? given.get(0);
  if (id === undefined) return undefined;
  const [source, title] = [address + encodeURIComponent(id), escapeHtml(given.get("title") ?? "Video")];
  return `<iframe src="${source}" title="${title}" style="width: 100%; aspect-ratio: 16 / 9; border: 0" allowfullscreen></iframe>`;
}
