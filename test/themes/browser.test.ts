import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { page } from "../support/site-folder.js";
import { manyPages, themedSite } from "./themed-site.js";

const SEARCHABLE = {
  "content/tides.md": "# Tides\n\nThe lighthouse keeps `<img src=x>` a table.",
  "content/tides.fr.md": "# Marées\n\nLe phare, ou lighthouse, tient une table.",
  ...manyPages("log", 10, { dated: true }),
};

/** Builds a site, and serves it as a static host would. Gives the URL of its home page. */
async function publish(files, settings = {}) {
  const site = themedSite(files, settings);
  await site.build();
  const serveFile = sirv(site.path("public"));
  const server = createServer((request, response) => {
    if (!request.url?.startsWith("/notes/")) return void response.writeHead(404).end();
    request.url = request.url.slice("/notes".length);
    serveFile(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as any).port}/notes/`;
}

describeInChromium("the default theme in a browser", (openTab) => {
  test.each([
    ["", "Tides", "Results: 1"],
    ["fr/", "Marées", "Résultats\u00a0: 1"],
  ])("a word typed on /notes/%s leads to the page in that language", async (root, title, status) => {
    const home = await publish(SEARCHABLE, { search: true, languages: { fr: {} } });
    const tab = await openTab(home + root);
    const requested: string[] = [];
    tab.on("request", (request) => requested.push(request.url()));
    await tab.reload();
    await tab.keyboard.press("/");
    await tab.keyboard.type("lighthouse");
    await tab.locator(".search mark", { hasText: "lighthouse" }).waitFor();
    await expect.poll(() => tab.locator(".search strong").allTextContents()).toEqual([title]);
    expect(await tab.getByRole("status").textContent()).toBe(status);
    expect(await tab.locator(".search img").count()).toBe(0);
    await tab.keyboard.press("Enter");
    await tab.waitForURL(`${home}${root}tides/`);
    expect(await tab.locator("h1").textContent()).toBe(title);
    expect(requested.filter((url) => !url.startsWith(new URL(home).origin))).toEqual([]);
  });

  test("the keyboard reaches every result, and closes the list", async () => {
    const tab = await openTab(await publish(SEARCHABLE, { search: true }));
    const results = tab.locator(".search a");
    const focusedResult = () => results.evaluateAll((links) => links.indexOf(document.activeElement as any));
    await tab.getByRole("searchbox").fill("text");
    await results.nth(7).waitFor();
    await tab.keyboard.press("ArrowUp");
    await tab.keyboard.press("Enter");
    await results.nth(9).waitFor();
    expect(await focusedResult()).toBe(8);
    await tab.keyboard.press("ArrowDown");
    expect(await focusedResult()).toBe(9);
    await tab.keyboard.press("Escape");
    expect(await results.first().isVisible()).toBe(false);
    await tab.getByRole("searchbox").fill("qqqq");
    await tab.getByText("Nothing found").waitFor();
  });

  test("the first Tab shows the skip link, which leads past the navigation", async () => {
    const tab = await openTab(`${await publish({ "content/guide/a.md": "# A\n\n[Inside](#a)" })}guide/a/`);
    for (const key of ["Tab", "Enter", "Tab"]) await tab.keyboard.press(key);
    expect(await tab.evaluate(() => document.activeElement?.closest("main") !== null)).toBe(true);
  });

  test("the navigation is open on a desktop and folded on a phone, where nothing is wider than the screen", async () => {
    const long = "x".repeat(200);
    const body = `## A\n\n${long}\n\n## B\n\n    ${long}\n\n## C\n\n| a |\n| - |\n| ${long} |\n`;
    const home = await publish({ "content/guide/a.md": page({ title: long, tags: [long] }, body) });
    const tab = await openTab(`${home}guide/a/`, { viewport: { width: 1280, height: 800 } });
    const isShown = (selector) =>
      tab
        .locator(selector)
        .first()
        .evaluate((link) => link.checkVisibility());
    const overflow = () => tab.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    expect([await isShown(".sidebar a"), await isShown(".contents a"), await overflow()]).toEqual([true, true, 0]);
    await tab.setViewportSize({ width: 375, height: 700 });
    expect([await isShown(".sidebar a"), await isShown(".contents a"), await overflow()]).toEqual([false, false, 0]);
    await tab.locator(".sidebar summary").click();
    expect(await isShown(".sidebar a")).toBe(true);
  });

  test.each(["light", "dark"] as const)("every colour of text has a contrast of 4.5 in %s", async (colorScheme) => {
    const tab = await openTab(await publish({}), { colorScheme });
    const luminanceOf = async (name) => {
      const hex = await tab.evaluate((key) => getComputedStyle(document.body).getPropertyValue(`--${key}`), name);
      const [red, green, blue] = [...Buffer.from(hex.slice(1), "hex")].map((byte) =>
        byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
      );
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    };
    expect((await luminanceOf("paper")) < 0.5).toBe(colorScheme === "dark");
    for (const text of ["ink", "muted", "accent", "red", "amber", "green", "blue", "violet"]) {
      for (const ground of ["paper", "surface"]) {
        const pair = [await luminanceOf(text), await luminanceOf(ground)];
        expect((Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05), `${text} on ${ground}`).toBeGreaterThan(4.5);
      }
    }
  });
});
