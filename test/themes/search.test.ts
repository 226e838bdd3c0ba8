import { expect, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { publish } from "./published-site.js";
import { manyPages } from "./themed-site.js";

const SEARCHABLE = {
  "content/tides.md": "# Tides\n\nThe lighthouse keeps `<img src=x>` a table.",
  "content/tides.fr.md": "# Marées\n\nLe phare, ou lighthouse, tient une table.",
  ...manyPages("log", 10, { dated: true }),
};

describeInChromium("the default theme's search box", (openTab) => {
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

  test("Ctrl+K opens it, and a result leads to the heading under which the word is", async () => {
    const home = await publish({ "content/a.md": "# A\n\nCalm.\n\n## Storms\n\nA gale." }, { search: true });
    const tab = await openTab(`${home}a/`);
    await tab.keyboard.press("Control+k");
    await tab.keyboard.type("gale");
    const result = tab.locator(".search li li a");
    await result.click();
    expect(tab.url()).toBe(`${home}a/#storms`);
    expect(await result.isVisible()).toBe(false);
  });
});
