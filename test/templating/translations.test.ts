import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const catalog = (entries) => `msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=(n > 1);\\n"\n\n${entries}`;

const FILES = {
  "site.yaml": "theme: own\ntitle: Wood\nbase_url: https://example.org/\nlanguages: { fr: { title: Bois } }\n",
  "themes/own/locales/fr.po": catalog(
    'msgid "Home"\nmsgstr "Maison"\n\nmsgctxt "verb"\nmsgid "Post"\nmsgstr "Publier"\n\n' +
      'msgid "%(n)s tree"\nmsgid_plural "%(n)s trees"\nmsgstr[0] "%(n)s arbre"\nmsgstr[1] "%(n)s arbres"\n\n' +
      '#, fuzzy\nmsgid "Guess"\nmsgstr "Devine"\n',
  ),
  "locales/fr.po": catalog('msgid "Home"\nmsgstr "Accueil"\n'),
  "templates/macros.html": '{% set home = _("Home") %}{% macro head() %}{{ home }} {{ site.title }}{% endmacro %}',
  "templates/page.html": `{% from "macros.html" import head %}{{ head() }} {{ pgettext("verb", "Post") }} {{ _("Guess") }}
{% trans n=0 %}{{ n }} tree{% pluralize %}{{ n }} trees{% endtrans %} {{ page.date|date("%B") }}
{{ site.pages|length }} {{ page.translations|map(attribute="url")|join }}`,
  "content/a.md": page({ date: "2024-03-01", tags: ["oak"] }),
  "content/a.fr.md": page({ date: "2024-03-01", tags: ["chêne"] }),
  "content/b.md": "",
};

test("each language has its own words, settings, dates, listings and feeds", async () => {
  const site = new SiteFolder(FILES);
  await site.build();
  expect(site.output("a/index.html")).toBe("Home Wood Post Guess\n0 trees March\n2 /fr/a/");
  expect(site.output("fr/a/index.html")).toBe("Accueil Bois Publier Guess\n0 arbre mars\n1 /a/");
  expect(site.outputs().filter((path) => path.startsWith("fr/"))).toEqual(
    ["a/index.html", "feed.xml", "index.html", "tags/chêne/feed.xml", "tags/chêne/index.html", "tags/index.html"].map(
      (path) => `fr/${path}`,
    ),
  );
});

test("a changed translation renders only the pages that used it", async () => {
  const site = new SiteFolder(FILES);
  await site.build();
  expect(await site.renderedAfter({ "locales/fr.po": catalog('msgid "Home"\nmsgstr "Début"\n') })).toEqual([
    "fr/a/index.html",
  ]);
});
