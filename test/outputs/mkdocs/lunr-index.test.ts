import { expect, test } from "vitest";
import { project } from "../../support/mkdocs.js";
import { page } from "../../support/site-folder.js";

const EXTENSIONS = "markdown_extensions: [attr_list, {toc: {permalink: true}}]\n";
const PAGES = {
  "docs/index.md":
    "# Start\n\nA *b* & `<c>`\n\n## Next\n\n- d\n\n<script>no</script>\n\n## Hidden { data-search-exclude }\n\ne",
  "docs/a.md": page({ tags: ["ice"], search: { boost: 2.5 } }, "Above\n\n## Below"),
  "docs/b.md": page({ search: { exclude: true } }, "f"),
};

async function indexOf(site) {
  await site.build();
  return JSON.parse(site.output("search/search_index.json"));
}

test("MkDocs' own index has each page and each section as plain text", async () => {
  const { config, docs } = await indexOf(
    project(`${EXTENSIONS}plugins: [{search: {min_search_length: 2, lang: xx}}]`, PAGES),
  );
  expect(config).toEqual({
    indexing: "full",
    lang: ["en"],
    min_search_length: 2,
    prebuild_index: false,
    separator: "[\\s\\-]+",
  });
  expect(docs.filter(({ location }) => !location.includes("/"))).toEqual([
    { location: "", title: "Start", text: "Start A b & <c> Next d" },
    { location: "#start", title: "Start", text: "A b & <c>" },
    { location: "#next", title: "Next", text: "d" },
  ]);
});

test("code is indexed without its colours, and without what it marks as excluded", async () => {
  const text = "```js\nlet a = 1;\n```\n\n<pre><span>b</span> <span data-search-exclude>c</span> d</pre>";
  const { docs } = await indexOf(project("markdown_extensions: [codehilite]", { "docs/index.md": text }));
  expect(docs[0].text).toBe("let a = 1; b d");
});

test("Material's has simple HTML, and takes its settings from the theme's language", async () => {
  const words =
    '{{ {"search.config.lang": "de", "search.config.separator": "-", "search.config.pipeline": "a, b"}[key] }}';
  const theme = {
    "themes/material/mkdocs_theme.yml": "",
    "themes/material/main.html": "",
    "themes/material/partials/language.html": `{% macro t(key) %}${words}{% endmacro %}`,
  };
  const { config, docs } = await indexOf(project(`${EXTENSIONS}theme: material`, { ...PAGES, ...theme }));
  expect(config).toMatchObject({
    lang: ["de"],
    separator: "-",
    pipeline: ["a", "b"],
    fields: { title: { boost: 1000 } },
  });
  expect(docs).toEqual([
    { location: "", title: "Start", text: "<p>A b &amp; <code>&lt;c&gt;</code></p>" },
    { location: "#next", title: "Next", text: "<ul> <li>d</li> </ul>" },
    { location: "a/", title: "A", text: "<p>Above</p>", tags: ["ice"], boost: 2.5 },
    { location: "a/#below", title: "Below", text: "", tags: ["ice"], boost: 2.5 },
  ]);
});
