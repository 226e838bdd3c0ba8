import { describe, expect, onTestFinished, test } from "vitest";
import { check, serve } from "../../src/index.js";
import { describeInChromium } from "../support/browser.js";
import { LACKS_THEMES, TEST_THEMES, project, usePython } from "../support/mkdocs.js";

const PAGES = {
  "docs/Guide/Tides.md": `# Tides

## Spring tides

The barnacles open. :material-waves:

=== "North"
    Cold

=== "South"
    Warm

\`\`\`python
import sea
\`\`\`
`,
};
const EXTENSIONS = `markdown_extensions:
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
  - pymdownx.emoji: { emoji_index: !!python/name:material.extensions.emoji.twemoji "" }
`;
const MATERIAL = `theme:
  name: material
  font: false
  palette:
    - { scheme: default, toggle: { icon: material/brightness-7, name: Dark } }
    - { scheme: slate, toggle: { icon: material/brightness-4, name: Light } }
`;

function siteIn(theme) {
  const site = project(`site_url: https://example.org/h/\n${EXTENSIONS}${theme}`, PAGES);
  usePython(TEST_THEMES);
  return site;
}

if (LACKS_THEMES) console.warn("Skipped MkDocs' themes: TEST_THEMES names no Python environment that has them.");

describe.skipIf(LACKS_THEMES)("the installed theme", () => {
  test.each(["material", "mkdocs", "readthedocs"])("%s passes check", async (name) => {
    expect(await check(siteIn(`theme: ${name}`).dir)).toEqual({ ok: true, errors: [], warnings: [] });
  });

  test("mkdocs speaks and searches in the site's language", async () => {
    const site = siteIn("theme: { name: mkdocs, locale: de }");
    await site.build();
    expect(site.output("index.html")).toContain("Suche");
    expect(site.outputs()).toEqual(expect.arrayContaining(["search/lunr.de.js", "search/lunr.stemmer.support.js"]));
    expect(JSON.parse(site.output("search/search_index.json")).config.lang).toEqual(["de"]);
  });

  describeInChromium("in Chromium", (openTab) => {
    /** The home page, with every request to another host refused. */
    async function open(theme) {
      const server = await serve(siteIn(theme).dir, { port: 0 });
      onTestFinished(() => server.close());
      const tab = await openTab("about:blank", { viewport: { width: 1400, height: 900 } });
      await tab.context().route(
        (url) => url.origin !== new URL(server.url).origin,
        (route) => route.abort(),
      );
      await tab.goto(server.url);
      return tab;
    }

    test("Material has navigation, icons, coloured code, tabs, a palette and search", async () => {
      const tab = await open(MATERIAL);
      await tab.locator(".md-nav--primary label.md-nav__link", { hasText: "Guide" }).click();
      await tab.getByRole("link", { name: "Tides", exact: true }).click();
      await tab.locator("article .twemoji svg path").waitFor();
      const colourOf = (selector) => tab.locator(selector).evaluate((element) => getComputedStyle(element).color);
      expect(await colourOf(".highlight .k")).not.toBe(await colourOf(".highlight code"));
      await tab.locator(".tabbed-labels label", { hasText: "South" }).click();
      await tab.getByText("Warm").waitFor();
      expect(await tab.getByText("Cold").isVisible()).toBe(false);
      await tab.locator("label[title=Dark]").click();
      await tab.locator("body[data-md-color-scheme=slate]").waitFor();
      await tab.locator(".md-search__input").pressSequentially("barnacle");
      await tab.locator('.md-search-result a[href*="/h/Guide/Tides/"][href$="#spring-tides"]').waitFor();
    });

    test("mkdocs has search", async () => {
      const tab = await open("theme: { name: mkdocs, highlightjs: false }");
      await tab.getByRole("link", { name: "Search" }).click();
      const found = tab.locator('#mkdocs-search-results a[href$="Guide/Tides/#spring-tides"]');
      // Keys that are pressed before the index has loaded find nothing.
      await expect
        .poll(
          async () => {
            await tab.locator("#mkdocs-search-query").fill("barnacles");
            await tab.keyboard.press("End");
            return found.count();
          },
          { timeout: 60_000, interval: 300 },
        )
        .toBe(1);
    });

    test("readthedocs has search", async () => {
      const tab = await open("theme: { name: readthedocs, highlightjs: false }");
      await tab.locator("#rtd-search-form input[name=q]").fill("barnacles");
      await tab.keyboard.press("Enter");
      await tab.locator('#mkdocs-search-results a[href$="Guide/Tides/#spring-tides"]').click();
      await tab.locator("li.current", { hasText: "Spring tides" }).first().waitFor();
    });
  });
});
