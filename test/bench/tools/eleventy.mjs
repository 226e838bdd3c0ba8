import { peerPath } from "../peers.mjs";
import { PAGE_SIZE } from "../workload.mjs";

// Listings and neighbours are worked out once, here: Eleventy's own filters search a collection for every page.
const CONFIG = `export default (config) => {
  const previous = new Map();
  config.amendLibrary("md", (md) => md.set({ linkify: true }));
  config.addFilter("day", (date) => date.toISOString().slice(0, 10));
  config.addFilter("previous", (url) => previous.get(url));
  config.addCollection("listings", (collections) => {
    const listings = new Map();
    for (const post of collections.getFilteredByGlob("content/*/*.md")) {
      const section = "/" + post.filePathStem.split("/")[1] + "/";
      previous.set(post.url, listings.get(section)?.at(-1));
      for (const url of [section, ...post.data.tags.map((tag) => "/tags/" + tag + "/")]) {
        if (!listings.has(url)) listings.set(url, []);
        listings.get(url).push(post);
      }
    }
    return [...listings].flatMap(([url, posts]) => {
      const count = Math.ceil(posts.reverse().length / ${PAGE_SIZE});
      const urls = Array.from({ length: count }, (_, index) => (index ? url + "page/" + (index + 1) + "/" : url));
      return urls.map((own, index) => ({
        title: url.split("/").at(-2),
        url: own,
        newer: urls[index - 1],
        older: urls[index + 1],
        posts: posts.slice(index * ${PAGE_SIZE}, (index + 1) * ${PAGE_SIZE}),
      }));
    });
  });
  return { dir: { input: "content", output: "public" }, markdownTemplateEngine: false };
};
`;

const TEMPLATES = {
  "content/_includes/base.njk": `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ title or listing.title }} | Benchmark</title></head>
<body>
{% include "menu.njk" %}
<main><h1>{{ title or listing.title }}</h1>
{% block main %}{% endblock %}
</main>
</body>
</html>`,
  "content/_includes/menu.njk": `<nav>{% for entry in menu %}<a href="{{ entry.url }}">{{ entry.title }}</a>{% endfor %}</nav>`,
  "content/_includes/post.njk": `{% extends "base.njk" %}
{% block main %}<time>{{ page.date|day }}</time>
{% for tag in tags %}<a href="/tags/{{ tag }}/">{{ tag }}</a>{% endfor %}
{{ content|safe }}
{% set older = page.url|previous %}{% if older %}<a rel="prev" href="{{ older.url }}">{{ older.data.title }}</a>{% endif %}{% endblock %}`,
  "content/index.njk": `---\ntitle: Benchmark\n---\n{% extends "base.njk" %}`,
  "content/listing.njk": `---
pagination: { data: collections.listings, size: 1, alias: listing }
permalink: "{{ listing.url }}"
eleventyExcludeFromCollections: true
---
{% extends "base.njk" %}
{% block main %}<ul>
{% for item in listing.posts %}<li><a href="{{ item.url }}">{{ item.data.title }}</a> <time>{{ item.date|day }}</time></li>
{% endfor %}</ul>
{% if listing.newer %}<a href="{{ listing.newer }}">Newer</a>{% endif %}
{% if listing.older %}<a href="{{ listing.older }}">Older</a>{% endif %}{% endblock %}`,
};

export const eleventy = {
  name: "Eleventy",
  build: [process.execPath, peerPath("@11ty/eleventy", "cmd.cjs"), "--quiet"],
  caches: [],

  files(blog) {
    const layouts = blog.sections.map((name) => [`content/${name}/${name}.json`, '{ "layout": "post.njk" }']);
    return {
      "eleventy.config.mjs": CONFIG,
      "content/_data/menu.json": JSON.stringify(blog.menu),
      ...Object.fromEntries(layouts),
      ...TEMPLATES,
    };
  },
};
