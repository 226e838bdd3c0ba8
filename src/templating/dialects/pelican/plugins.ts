import { Undefined } from "../../../jinja/index.js";
import type { ReadLog } from "../../../tracking/read-log.js";

/** The Python plugins that themes count on, by a name that only they provide. */
const PLUGINS = new Map(
  Object.entries({
    webassets: "assets ASSET_URL",
    i18n_subsites: "lookup_lang_name extra_siteurls lang_siteurls main_siteurl main_lang",
    neighbors: "prev_article next_article prev_article_in_category next_article_in_category",
    related_posts: "related_posts",
    series: "series",
    readtime: "readtime readtime_minutes",
    statistics: "stats",
    share_post: "share_post",
    extract_toc: "toc",
  }).flatMap(([plugin, names]) => names.split(" ").map((name) => [name, plugin] as const)),
);
export const PLUGIN_NAMES = [...PLUGINS.keys()];
const MISSING = /(?:unknown tag|no (?:filter|test) named|has no attribute) '(\w+)'|^'(\w+)' is undefined/;

/** A note for the message of a failed render, if Python code would have provided what it misses. */
export function explain(message: string): string | undefined {
  const match = MISSING.exec(message);
  const name = match?.[1] ?? match?.[2] ?? "";
  if (PLUGINS.has(name)) return originOf(name);
  if (!/^no (?:filter|test) named/.test(message)) return undefined;
  return `if the theme expects "${name}" from pelicanconf.py or a Python plugin, add it with a JavaScript plugin`;
}

/** What stands for a missing attribute, if a plugin would have set it. */
export function fromPlugin(name: string, log: ReadLog): Undefined | undefined {
  return PLUGINS.has(name) ? new PluginValue(name, log) : undefined;
}

function originOf(name: string): string {
  return `"${name}" comes from Pelican's ${PLUGINS.get(name)} plugin, and no Python is run here`;
}

/** A theme that asks first can do without it. One that prints it or loops over it leaves a gap, which is reported. */
class PluginValue extends Undefined {
  constructor(
    private readonly name: string,
    private readonly log: ReadLog,
  ) {
    super({ hint: originOf(name) });
  }

  override toString(): string {
    this.report();
    return super.toString();
  }

  override [Symbol.iterator](): Iterator<unknown> {
    this.report();
    return super[Symbol.iterator]();
  }

  private report(): void {
    const notes = ["A key of that name in the front matter, or under a cascade, takes its place."];
    this.log.warn({ message: `the theme leaves a gap: ${originOf(this.name)}`, notes });
  }
}
