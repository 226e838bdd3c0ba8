import { expect, test } from "vitest";
import { readAssignments } from "../../src/importers/pelican/python.js";
import { Source } from "../../src/sources/source.js";
import { withWarnings } from "../sources/support.js";
import { usePython } from "../support/mkdocs.js";
import { imported, missingFrom } from "./support.js";

const SITE = {
  "pelicanconf.py": `AUTHOR = u'Al Jones'
SITENAME = "Log"  # the title
PATH = 'content'
TIMEZONE = 'Europe/Paris'
DEFAULT_PAGINATION = 2
DEFAULT_METADATA = {'status': 'draft'}
ARTICLE_URL = '{category}/{date:%Y}/{date:%b}/{slug}/'
ARTICLE_SAVE_AS = ARTICLE_URL + 'index.html'
TAG_SAVE_AS = f"on/{{slug}}.html"
STATIC_PATHS = ['images', 'extra/CNAME']
EXTRA_PATH_METADATA = {
    'extra/CNAME': {'path': 'CNAME'},
}
MENUITEMS = (('Home', '/'),)
`,
  "content/Sea Log/2024-03-01-a.md":
    "Title: Crème brûlée: it's 北海\nStatus: published\nTags: Sea Ice, C++\n\n![]({attach}map.png) [P]({static}/files/p.pdf) [T]({tag}Sea Ice)",
  "content/Sea Log/map.png": "Map",
  "content/b.md":
    "Title: B\nDate: 2024-03-02 10:00\nSlug: Own.Slug\nStatus: Published\nAuthors: Jones, Al; Bo\n\nText.",
  "content/b-fr.md": "Title: Bé\nDate: 2024-03-02\nSlug: Own.Slug\nLang: fr\nStatus: published\n\nTexte.",
  "content/c.md": "---\ntitle: C\ndate: 2024-03-03\nstatus: published\nsave_as: kept/c.html\ncategory: Odd Ones\n---\n",
  "content/d.md": "Title: SECRET\nDate: 2024-03-04\nTags: SECRET\n\n[P]({static}/files/private.pdf)",
  "content/pages/about.md":
    "Title: About us\nStatus: published\n\n[B]({filename}../b.md#top)\n\n    :::python\n    a = 1\n\n    b = 2\n\n`[A]({static}a)`",
  "content/pages/lost.md": "Title: Lost\nStatus: hidden\nSave_as: 404.html\n",
  "content/e.rst": "E\n#\n",
  "content/images/a.png": "A",
  "content/extra/CNAME": "example.org",
  "content/files/p.pdf": "P",
  "content/files/private.pdf": "SECRET",
};

test("keeps the URLs that Pelican 4.11 gives", async () => {
  const site = await imported(SITE);
  const outputs = `index.html index2.html 404.html CNAME archives.html images/a.png files/p.pdf kept/c.html pages/about-us.html
    misc/2024/Mar/Own.Slug/ Own.Slug-fr.html sea-log/2024/Mar/creme-brulee-its-bei-hai/
    sea-log/2024/Mar/creme-brulee-its-bei-hai/map.png authors.html author/al-jones.html author/bo.html author/jones-al.html
    categories.html category/misc.html category/odd-ones.html category/sea-log.html tags.html on/c.html on/sea-ice.html`;
  expect(missingFrom(site, outputs)).toEqual([]);
  expect(site.output("misc/2024/Mar/Own.Slug/index.html")).toBe("B|2024-03-02T10:00:00+01:00|<p>Text.</p>\n");
  expect(site.output("author/bo.html")).toBe("Bo|[B]|");
  expect(site.read("content/pages/about.md")).toContain(
    "[B](/misc/2024/Mar/Own.Slug/#top)\n\n```python\na = 1\n\nb = 2\n```\n\n`[A]({static}a)`",
  );
  expect(site.read("content/Sea Log/2024-03-01-a.md")).toContain("[P](/files/p.pdf) [T](/on/sea-ice.html)");
  expect(site.read("site.yaml")).toContain("MENUITEMS:\n  - - Home\n    - /\n");
  expect(site.notes).toContainEqual(expect.stringMatching(/^content\/e.rst: only Markdown/));
});

test("reads Python's literals, and lists what only Python could know", () => {
  const code = String.raw`import os
A = B = ('a' "#b"  # c
    '''d
"e"''')
C = [r'\d"', None, True, {'k': 1}]
C += [A[0] if not None else 2]
D = f'{A[0]}/{{x}}' + '%s' % 1
E = os.environ['HOME']
if A:
    A = 2
C.append(3)`;
  const [values, warnings] = withWarnings((warn) => readAssignments(new Source("p.py", code), {}, warn));
  expect(values).toEqual({ A: 'a#bd\n"e"', B: 'a#bd\n"e"', C: ['\\d"', null, true, { k: 1 }, "a"], D: "a/{x}1" });
  expect(warnings.map((warning) => warning.split(" cannot")[0])).toEqual(["p.py:8: E", "p.py:10: A", "p.py:11: C"]);
});

test("the site works with its old theme", async () => {
  usePython();
  const settings = `DEFAULT_PAGINATION = 1\nDEFAULT_DATE_FORMAT = '%d.%m.'\nYEAR_ARCHIVE_SAVE_AS = '{date:%Y}.html'\n`;
  const site = await imported({
    "pelicanconf.py": settings,
    "content/a.md": "Title: A\nDate: 2024-03-01\nTags: ice\n\nOne.",
    "content/b.md": "Title: B\nDate: 2024-03-02\nTags: ice\n\nTwo.",
  });
  await site
    .write({
      templates: null,
      "site.yaml": `${site.read("site.yaml")}theme: old\n`,
      "themes/old/templates/article.html": "{{ article.locale_date }} {{ article.tags[0].url }} {{ category.url }}",
      "themes/old/templates/index.html": "{{ articles_page.object_list[0].title }} {{ page_name }}",
      "themes/old/templates/archives.html": "{{ dates|length }}",
    })
    .build();
  const texts = ["a.html", "index2.html", "tag/ice2.html", "archives.html"].map((name) => site.output(name));
  expect(texts).toEqual(["01.03. tag/ice.html category/misc.html", "A index", "A tag/ice", "2"]);
  expect(missingFrom(site, "2024.html tags.html categories.html authors.html")).toEqual([]);
});

test("keeps the later pages of listings, and reads a date's month first", async () => {
  const site = await imported({
    "pelicanconf.py": 'PATH = "content"\nDEFAULT_PAGINATION = 1',
    "content/a.md": "Title: A\nDate: 03/04/2020\nTags: ice\n",
    "content/b.md": "Title: B\nDate: 25/03/2020\nTags: ice\n",
  });
  expect(site.output("a.html")).toBe("A|2020-03-04T00:00:00+00:00|");
  expect([site.output("index2.html"), site.output("tag/ice2.html")]).toEqual(["Home|[A]|", "ice|[A]|"]);
});
