// A site in one language, and the edits that a server takes in by patching its model, among some that it cannot.
import fc from "fast-check";
import { page } from "../support/site-folder.js";

const oneOf = fc.constantFrom;

const PAGE = `{{ page.title }} {{ page.date }} {{ page.url }} {{ page.colour }} {{ page.content }} {{ page.title_in_content }}
{{ page.prev }} {{ page.next }} {{ page.terms.tags|join }} {{ page.related|join }} {{ page.backlinks|join }}
{{ page.tree_next }} {{ page.ancestors|join }} {{ page.assets|map(attribute="url")|join }} {{ page.meta }}`;

const SECTION = `{% for item in paginator.items %}{{ item.title }} {{ item.url }} {{ item.summary }}{% endfor %}
{{ page.title }} {{ paginator.urls }} {{ page.all_pages|join }} {{ page.sections|join }} {{ page.feed_url }}
{{ site.pages|join if page.kind == "home" }}`;

export const POSTS_FILES = {
  "site.yaml": "theme: false\nbase_url: https://example.org/\npaginate: 2\nmarkdown: { wikilinks: true }\n",
  "templates/page.html": PAGE,
  "templates/section.html": SECTION,
  "content/about.md": page({ title: "About" }, "[b](log/b.md) [c](log/c.md) [[Birch]]"),
  "content/log/b.md": page({ title: "B", date: "2023-01-02", tags: ["x"] }, "[Here](#top)."),
  "content/log/deep/one.md": page({ title: "One", tags: ["y"] }, "[About](/about.md)"),
  "content/log/k.md": page({ title: "K", date: "2024-01-02", tags: ["x", "y"] }, "[[about]]"),
  "content/log/m/photo.txt": "of no page yet",
  "content/log/trip/index.md": page({ title: "Trip", date: "2024-01-02" }, "![p](photo.txt)"),
  "content/log/trip/photo.txt": "one",
};

const POSTS =
  "about first tags log/a log/b log/c log/k log/m log/z log/2020-02-03-dated log/deep log/deep/two log/trip/index"
    .split(" ")
    .map((name) => `content/${name}.md`);

const usual = fc.record(
  {
    title: oneOf("Ash", "Birch", "Élan"),
    date: oneOf("2022-05-06", "2024-01-02", "2024-03-02 10:00"),
    colour: oneOf("red", "blue"),
  },
  { requiredKeys: [] },
);

const unusual = oneOf(
  ...Array.from({ length: 12 }, () => ({})),
  { weight: 1 },
  { draft: true },
  { date: "2999-01-01" },
  { render: false },
  { slug: "moved" },
  { aliases: ["/old/"] },
  { related: "mine" },
  { cascade: { colour: "grey" } },
  { permalink: "/{{ page.slug }}-{{ page.title|length }}/" },
  { permalink: "/{{ page.slug }}-{{ page.next.slug if page.next }}/" },
);

const tags = oneOf(["x"], ["x"], ["x", "y"], ["y", "x", "y"], [], ["X"], ["new"]);
const body = oneOf("Plain.", "# Heading\n\nText.", "[[Ash]] [k](/log/k.md)");
const post = fc
  .tuple(usual, tags, unusual, body)
  .map(([keys, tags, rare, text]) => page({ ...keys, tags, ...rare }, text));
const retitled = fc.tuple(usual, unusual).map(([keys, rare]) => page({ ...keys, tags: ["x"], ...rare }, "Same."));

const listing = oneOf(
  {},
  { sort_by: "-title" },
  { sort_by: "colour" },
  { sort_by: "url" },
  { permalink: "/news/" },
  { paginate: { size: 1, url: "p{number}.html" } },
  { cascade: { colour: "green", tags: ["y"] } },
  { cascade: { permalink: "/p/{{ page.title|slugify }}/{{ page.source|slugify }}/" } },
).map((keys) => page(keys, ""));

export const POSTS_EDIT = fc.oneof(
  { weight: 10, arbitrary: fc.record({ path: oneOf(...POSTS), text: post }) },
  { weight: 5, arbitrary: fc.record({ path: oneOf("content/log/b.md"), text: retitled }) },
  {
    weight: 3,
    arbitrary: fc.record({ path: oneOf("content/log/_index.md", "content/tags/x/_index.md"), text: listing }),
  },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...POSTS), text: fc.constant(null) }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf("content/log/trip/map.html"), text: oneOf("<p>Map", null) }) },
  {
    weight: 1,
    arbitrary: fc.record({ path: oneOf("content/log/b/c.txt.jinja"), text: oneOf("{{ page.colour }}", null) }),
  },
);
