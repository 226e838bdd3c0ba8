import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const MATH = { "site.yaml": "theme: false\nmarkdown: { math: true }\n" };
const placesIn = ({ warnings }) => warnings.map(({ path, line }) => `${path}:${line}`);

test("every build repeats a conversion's warning, until it is mended", async () => {
  const site = new SiteFolder({
    ...MATH,
    "content/a.md": page({ title: "A" }, "One\n$\\nosuch$"),
    "content/b.md": "B",
  });
  expect(placesIn(await site.build())).toEqual(["content/a.md:5"]);
  expect(placesIn(await site.build())).toEqual(["content/a.md:5"]);
  expect(placesIn(await site.write({ "content/b.md": "Other" }).build())).toEqual(["content/a.md:5"]);
  expect(placesIn(await site.write({ "content/a.md": "$x$" }).build())).toEqual([]);
});

test("Jinja that adds lines does not move a warning", async () => {
  const body =
    "{% for n in range(5) %}\n{{ n }}\n{% endfor %}\n{{ 1 }} and $\\nosuch$\n\n{% filter markdown %}\n$\\other$\n{% endfilter %}";
  const site = new SiteFolder({ ...MATH, "content/a.md": page({ jinja: true }, body) });
  for (const _ of ["first", "again"]) {
    expect(new Set(placesIn(await site.build()))).toEqual(new Set(["content/a.md:7", "content/a.md:10"]));
  }
});

test("the markdown filter names the page and quotes a text from elsewhere", async () => {
  const site = new SiteFolder({
    ...MATH,
    "templates/page.html": "{{ page.lead|markdown }}",
    "content/a.md": page({ lead: "$\\nosuch$" }),
  });
  await site.build();
  expect((await site.build()).warnings).toMatchObject([
    { path: "content/a.md", notes: [expect.stringContaining("$\\nosuch$")] },
  ]);
});

test("a conversion follows its page's language, and any change to it", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nlanguage: de\n",
    "templates/page.html": "{{ page.content|striptags }} {{ '!!! note'|markdown|striptags }}",
    "content/a.md": "!!! tip",
    "content/a.fr.md": page({ jinja: true }, "!!! {{ 'tip' }}"),
    "content/b.fr.md": "!!! tip",
  });
  await site.build();
  expect(site.output("a/index.html")).toBe("Tipp Hinweis");
  await site.renderedAfter({ "site.yaml": "theme: false\nlanguage: de\nlanguages: { fr: {} }\n" });
  await site.renderedAfter({ "site.yaml": "theme: false\nlanguage: es\nlanguages: { fr: {} }\n" });
  const texts = ["a", "fr/a", "fr/b"].map((name) => site.output(`${name}/index.html`));
  expect(texts).toEqual(["Consejo Nota", "Astuce Remarque", "Astuce Remarque"]);
});

test("tabs from the markdown filter have ids of their own", async () => {
  const site = new SiteFolder({
    "templates/page.html": "{{ page.content }}{{ page.lead|markdown }}{{ page.lead|markdown }}",
    "content/a.md": page({ lead: '=== "A"' }, '=== "A"'),
  });
  await site.build();
  expect(new Set(site.output("a/index.html").match(/ name="[^"]*"/g)).size).toBe(3);
});
