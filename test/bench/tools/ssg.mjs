import { fileURLToPath } from "node:url";
import { PAGE_SIZE } from "../workload.mjs";

const COMMAND = [process.execPath, fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url))];

const SETTINGS = `title: Benchmark\nbase_url: https://example.org/\npaginate: ${PAGE_SIZE}\n`;

const LISTING = `{% extends "base.html" %}
{% block main %}<ul>
{% for item in paginator.items %}<li><a href="{{ item.url }}">{{ item.title }}</a>{% if item.date %} <time>{{ item.date|date("%Y-%m-%d") }}</time>{% endif %}</li>
{% endfor %}</ul>
{% if paginator.prev_url %}<a href="{{ paginator.prev_url }}">Newer</a>{% endif %}
{% if paginator.next_url %}<a href="{{ paginator.next_url }}">Older</a>{% endif %}{% endblock %}`;

const TEMPLATES = {
  "templates/base.html": `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ page.title }} | {{ site.title }}</title></head>
<body>
{% include "menu.html" %}
<main><h1>{{ page.title }}</h1>
{% block main %}{% endblock %}
</main>
</body>
</html>`,
  "templates/menu.html": `<nav>{% for entry in data.menu %}<a href="{{ entry.url }}">{{ entry.title }}</a>{% endfor %}</nav>`,
  // A section runs from newest to oldest, so the post written before this one is `next`.
  "templates/page.html": `{% extends "base.html" %}
{% block main %}<time>{{ page.date|date("%Y-%m-%d") }}</time>
{% for tag in page.terms.tags %}<a href="{{ tag.url }}">{{ tag.title }}</a>{% endfor %}
{{ page.content }}
{% if page.next %}<a rel="prev" href="{{ page.next.url }}">{{ page.next.title }}</a>{% endif %}{% endblock %}`,
  "templates/index.html": `{% extends "base.html" %}`,
  "templates/section.html": LISTING,
  "templates/taxonomy.html": LISTING,
  "templates/term.html": LISTING,
};

export const ssg = {
  name: "ssg",
  build: [...COMMAND, "build"],
  serve: (host, port) => [...COMMAND, "serve", "--host", host, "--port", port],
  lsp: [...COMMAND, "lsp"],
  caches: [".ssg-cache"],
  feed: "/feed.xml",

  files(blog, full) {
    const extras = full ? "" : "feeds: false\nsitemap: false\nmarkdown:\n  highlight: false\n";
    return {
      "site.yaml": `${SETTINGS}theme: false\n${extras}`,
      "data/menu.json": JSON.stringify(blog.menu),
      ...TEMPLATES,
    };
  },
};

/** What a new user runs: the default theme, with all that is on by default. */
export const themedSsg = { ...ssg, name: "ssg themed", hasOwnMenu: true, files: () => ({ "site.yaml": SETTINGS }) };
