import { expect, test } from "vitest";
import { imported, missingFrom } from "./support.js";

const page = (keys = "", body = "") => `+++\n${keys}\n+++\n${body}`;

test("keeps URLs, terms and drafts", async () => {
  const site = await imported({
    "config.toml": `base_url = "https://example.org"
ignored_content = ["*.xlsx", "**/private"]
taxonomies = [{ name = "Sea Areas", paginate_by = 1 }]
[languages.fr]
title = "Carnet"`,
    "content/My Log/_index.md": page('title = "Log"\npaginate_by = 1'),
    "content/My Log/2024/_index.md": page("transparent = true\nrender = false"),
    "content/My Log/2024/2024-03-01_Crème brûlée.md": page('title = "A"\ntaxonomies = { "Sea Areas" = ["北海"] }'),
    "content/My Log/2024-03-02-trip/index.md": page(
      'title = "B"\nslug = "The Trip"\ntaxonomies."Sea Areas" = ["北海"]',
    ),
    "content/My Log/2024-03-02-trip/index.fr.md": page(),
    "content/My Log/2024-03-02-trip/map.png": "Map",
    "content/My Log/2024-03-02-trip/demo.html": "{{ demo }}",
    "content/My Log/2024-03-02-trip/costs.xlsx": "SECRET",
    "content/moved.md": page('path = "/2024/Rust-1.0"\naliases = ["old/a.html", "older"]'),
    "content/private/a.md": page("", "SECRET"),
    "content/held/_index.md": page("draft = true"),
    "content/held/a.md": page("", "SECRET"),
    "content/held/a.txt": "SECRET",
    "static/.nojekyll": "",
  });
  const outputs = `My%20Log/ My%20Log/page/2/ My%20Log/2024/creme-brulee/ My%20Log/the-trip/ My%20Log/the-trip/map.png
    fr/My%20Log/trip/ 2024/Rust-1.0/ old/a.html older/ sea-areas/ sea-areas/bei-hai/ sea-areas/bei-hai/page/2/ .nojekyll`;
  expect(missingFrom(site, outputs)).toEqual([]);
  expect(site.output("My Log/2024/creme-brulee/index.html")).toBe("A|2024-03-01T00:00:00+00:00|");
  expect(site.output("My Log/the-trip/demo.html")).toBe("{{ demo }}");
});

test("converts links and the options of fences, and lists shortcodes", async () => {
  const body = '[B](@/b_c.md#d) {{/* x() */}}\n\n```rust,linenos,hl_lines=1,name=a.rs\na\n```\n\n{{ video(id="a") }}';
  const site = await imported({
    "zola.toml": 'base_url = "https://example.org/log"\n[slugify]\npaths = "safe"',
    "content/a.md": page("[extra]\nversion = 1.10", body),
    "content/b_c.md": page(),
  });
  expect(site.read("content/a.md")).toBe(
    "---\nextra:\n  version: '1.10'\n---\n[B](/log/b_c/#d) {{ x() }}\n\n" +
      '```rust title="a.rs" hl_lines="1" linenums="1"\na\n```\n\n{{ video(id="a") }}',
  );
  expect(site.notes).toEqual(['content/a.md:11: {{ video(id="a") }} is not converted']);
});

test("leaves the links in code as they are", async () => {
  const code = "`[A](@/a.md)`\n\n````md\n```a,b\n[A](@/a.md)\n```\n````\n";
  const site = await imported({ "zola.toml": "", "content/a.md": page("", `${code}[A](@/a.md)`) });
  expect(site.read("content/a.md")).toBe(`---\n---\n${code}[A](/a/)`);
});

test.each([
  ["side", "log/side/2/"],
  ["", "log/2/"],
])("keeps the later pages of paginate_path %j", async (path, output) => {
  const site = await imported({
    "config.toml": 'base_url = "https://example.org"',
    "content/log/_index.md": page(`paginate_by = 1\npaginate_path = "${path}"`),
    "content/log/a.md": page(),
    "content/log/b.md": page(),
  });
  expect(missingFrom(site, output)).toEqual([]);
});
