import { expect, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { publish } from "./published-site.js";
import { select, themedSite } from "./themed-site.js";

const fence = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n\n`;
const PAGES = { "content/a.md": fence("A --> B") + fence("bad"), "content/b.md": '`language-mermaid"`' };

/** Stands in for Mermaid, which is 40 MB to install. It shows what it was given. */
const MERMAID = {
  "node_modules/mermaid/package.json": '{ "name": "mermaid", "type": "module", "main": "index.js" }',
  "node_modules/mermaid/index.js": `export default {
    initialize(settings) { this.colours = settings.themeVariables },
    async render(id, source) {
      if (source.startsWith("bad")) throw new Error("No <such> diagram");
      return { svg: "<svg><text>" + source.trim() + " in " + this.colours.textColor + "</text></svg>" };
    },
  }`,
};

test("only a page with a diagram loads the script, and only with diagrams: true", async () => {
  const scripts = async (diagrams) => {
    const site = themedSite({ ...PAGES, ...MERMAID }, { diagrams });
    await site.build();
    return ["a", "b"].map((name) => select(site.output(`${name}/index.html`), "body script").length);
  };
  expect(await scripts(true)).toEqual([1, 0]);
  expect(await scripts(false)).toEqual([0, 0]);
});

test("without Mermaid, the error gives the command", async () => {
  const errors = await themedSite(PAGES, { diagrams: true }).errors();
  expect(errors).toHaveLength(1);
  expect(JSON.stringify(errors)).toContain("npm install mermaid");
});

describeInChromium("diagrams in a browser", (openTab) => {
  test("they are drawn again when the scheme changes, and a faulty one keeps its code", async () => {
    const tab = await openTab(`${await publish({ ...PAGES, ...MERMAID }, { diagrams: true })}a/`);
    const shown = () => tab.locator(".text :is(svg, pre)").allTextContents();
    await expect.poll(shown).toEqual(["A --> B in rgb(31, 36, 33)", "bad\n", "No <such> diagram"]);
    await tab.locator(".scheme-switch").click();
    await expect.poll(shown).toEqual(["A --> B in rgb(228, 231, 225)", "bad\n", "No <such> diagram"]);
  });
});
