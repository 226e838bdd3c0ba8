import { expect, test } from "vitest";
import { served } from "../serve/support.js";
import { describeInChromium } from "../support/browser.js";
import { SiteFolder, page } from "../support/site-folder.js";

describeInChromium("a redirect", (openTab) => {
  test("passes on the query and the fragment", async () => {
    const { url } = await served({ "content/a.md": page({ aliases: ["/old/"] }) });
    const tab = await openTab(`${url}a/`);
    await tab.goto(`${url}old/?q=1&r=%22#part`, { waitUntil: "commit" });
    await expect.poll(() => tab.url(), { timeout: 30_000 }).toBe(`${url}a/?q=1&r=%22#part`);
  });
});

test("its language is a valid tag", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nlanguage: pt_BR\n",
    "content/a.md": page({ aliases: ["/old/"] }),
  });
  await site.build();
  expect(site.output("old/index.html")).toContain('<html lang="pt-BR">');
});

test("an alias with a query or a fragment is a warning at its line, and an encoded one is a path", async () => {
  const site = new SiteFolder({ "content/a.md": page({ title: "A", aliases: ["/?p=3", "/old#top", "/c%23/"] }) });
  expect((await site.build()).warnings).toMatchObject([
    { path: "content/a.md", line: 3, message: expect.stringContaining('"/?p=3"') },
    { path: "content/a.md", line: 3, message: expect.stringContaining('"/old#top"') },
  ]);
  expect(site.outputs()).toEqual(["a/index.html", "c#/index.html", "index.html"]);
});
