import type { Warn } from "../../sources/diagnostic.js";
import type { Source } from "../../sources/source.js";
import { type Keys, keysOf } from "../keys.js";
import { codeBlock, convertTags, type Tag, Unconvertible } from "../tags.js";
import type { JekyllSettings } from "./settings.js";

export interface LiquidContext {
  readonly settings: JekyllSettings;
  readonly page: Keys;
  readonly data: Keys;
  readonly isHtml: boolean;
  /** The URL for the argument of a `link` or `post_url` tag. */
  urlOf(tag: string, target: string): string | Unconvertible;
}

const tag = (inside: string): string => String.raw`\{%-?\s*${inside}\s*-?%\}`;
const LIQUID = new RegExp(
  [
    `${tag("raw")}(?<raw>.*?)${tag("endraw")}`,
    `(?<hidden>${tag("comment")}.*?${tag("endcomment")})`,
    `${tag(String.raw`highlight\s+(?<options>[^%]*?)`)}(?<code>.*?)${tag("endhighlight")}`,
    // Before Jekyll 4, a link needed the base path in front of it.
    String.raw`(?:\{\{\s*site\.baseurl\s*\}\}/?)?${tag(String.raw`(?<link>link|post_url)\s+(?<target>[^%{]*?)`)}`,
    String.raw`\{\{-?(?<value>.*?)-?\}\}`,
    String.raw`\{%.*?%\}`,
    // kramdown's contents list, whose place the theme's takes.
    String.raw`(?<contents>^(?:[*-]|1\.) [^\n]*\n\{:\s*toc\s*\}\n?)`,
  ].join("|"),
  "gms",
);

/** Turns the Liquid that has one fixed result into that result. */
export function convertLiquid(body: Source, context: LiquidContext, warn: Warn): string {
  return convertTags(body, LIQUID, warn, (found) => convertTag(found, context));
}

function convertTag(found: Tag, context: LiquidContext): string | Unconvertible {
  const { raw, hidden, contents, options = "", code, link, target = "", value } = found.parts;
  if (raw !== undefined) return raw;
  if (hidden !== undefined || contents !== undefined) return "";
  if (link !== undefined) return context.urlOf(link, target);
  if (code === undefined) return (value === undefined ? undefined : evaluate(value, context)) ?? new Unconvertible();
  const shape = {
    language: options.split(/\s/)[0],
    markedLines: /mark_lines="([^"]*)"/.exec(options)?.[1],
    firstNumber: /\blinenos\b/.test(options) ? "1" : undefined,
  };
  return codeBlock(found.convert(code), shape, found.lead, context.isHtml);
}

/** A setting, a key of the page or a string, through the filters that make URLs. */
function evaluate(expression: string, context: LiquidContext): string | undefined {
  const [first = "", ...filters] = expression.split("|");
  const { basePath, host } = context.settings;
  const rooted = (url: string, origin: string): string =>
    /^\w+:/.test(url) ? url : origin + basePath + url.replace(/^\//, "");
  return filters.reduce(
    (text, filter) => {
      const [, name, argument = ""] = /^\s*(\w+)\s*(?::(.*))?$/s.exec(filter) ?? [];
      const operand = lookUp(argument, context);
      if (text === undefined) return undefined;
      if (name === "relative_url" || name === "absolute_url") return rooted(text, name === "absolute_url" ? host : "");
      if (operand === undefined) return undefined;
      if (name === "prepend") return operand + text;
      return name === "append" ? text + operand : undefined;
    },
    lookUp(first, context),
  );
}

function lookUp(written: string, { settings, page, data }: LiquidContext): string | undefined {
  const term = written.trim();
  const quoted = /^(?:"([^"]*)"|'([^']*)')$/.exec(term);
  if (quoted) return quoted[1] ?? quoted[2];
  const site = { ...settings.keys, data, url: settings.host, baseurl: settings.basePath.slice(0, -1) };
  const value = term.split(".").reduce<unknown>((holder, key) => keysOf(holder)[key], { site, page });
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}
