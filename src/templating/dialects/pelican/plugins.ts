/** The Python plugins that themes count on, by a name that only they provide. */
const PLUGINS = new Map(
  Object.entries({
    webassets: "assets ASSET_URL",
    i18n_subsites: "lookup_lang_name extra_siteurls lang_siteurls main_siteurl main_lang",
    neighbors: "prev_article next_article prev_article_in_category next_article_in_category",
    tag_cloud: "tag_cloud",
    related_posts: "related_posts",
    series: "series",
    readtime: "readtime",
    statistics: "stats",
    share_post: "share_post",
    extract_toc: "toc",
  }).flatMap(([plugin, names]) => names.split(" ").map((name) => [name, plugin] as const)),
);
const MISSING = /(?:unknown tag|no (?:filter|test) named|has no attribute) '(\w+)'|^'(\w+)' is undefined/;

/** A note for the message of a failed render, if Python code would have provided what it misses. */
export function explain(message: string): string | undefined {
  const match = MISSING.exec(message);
  const name = match?.[1] ?? match?.[2] ?? "";
  const plugin = PLUGINS.get(name);
  if (plugin !== undefined) return `"${name}" comes from Pelican's ${plugin} plugin, and no Python is run here`;
  if (!/^no (?:filter|test) named/.test(message)) return undefined;
  return `if the theme expects "${name}" from pelicanconf.py or a Python plugin, add it with a JavaScript plugin`;
}
