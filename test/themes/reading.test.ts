import { expect, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { page } from "../support/site-folder.js";
import { DESKTOP, PHONE, publish } from "./published-site.js";
import { manyPages } from "./themed-site.js";

const LONG = "x".repeat(200);
const tabs = (...labels) => labels.map((label) => `=== "${label}"\n\n    On ${label}.\n\n`).join("");
const shown = (tab, selector) => tab.locator(selector).filter({ visible: true }).allInnerTexts();
const style = (tab, selector, name) =>
  tab.locator(selector).evaluate((element, key) => getComputedStyle(element).getPropertyValue(key), name);

describeInChromium("reading in the default theme", (openTab) => {
  test("the first Tab shows the skip link, which leads past the navigation", async () => {
    const tab = await openTab(`${await publish({ "content/guide/a.md": "# A\n\n[Inside](#a)" })}guide/a/`);
    for (const key of ["Tab", "Enter", "Tab"]) await tab.keyboard.press(key);
    expect(await tab.evaluate(() => document.activeElement?.closest("main") !== null)).toBe(true);
  });

  test("on a phone the heading is in the first 200 px, and nothing is wider than the screen", async () => {
    const body = `## A\n\n${LONG}\n\n## ${LONG}\n\n    ${LONG}\n\n## C\n\n| a |\n| - |\n| ${LONG} |\n\n${tabs(LONG, "B")}`;
    const files = {
      [`content/guide/${LONG}/a.md`]: page({ title: LONG }, body),
      "content/log/a.md": page({ title: LONG, date: "2021-03-04", tags: [LONG] }, body),
    };
    const home = await publish(files, { title: LONG, search: true, languages: { fr: {} } });
    for (const path of [`guide/${LONG}/a/`, "log/a/"]) {
      const tab = await openTab(home + path, PHONE);
      expect((await tab.locator("h1").boundingBox())!.y).toBeLessThan(200);
      for (const width of [320, 375, 960, 1250, 1400]) {
        await tab.setViewportSize({ width, height: 700 });
        expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      }
    }
  });

  test("on a phone the menu has a row below the title, and a long formula wraps", async () => {
    const files = { "content/log/a.md": page({ date: "2021-03-04" }, `So $${"x + ".repeat(40)}1$.`) };
    const tab = await openTab(`${await publish(files, { markdown: { math: true } })}log/a/`, PHONE);
    const title = (await tab.locator(".site-title").boundingBox())!;
    expect((await tab.locator(".menu").boundingBox())!.y).toBeGreaterThanOrEqual(title.y + title.height);
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("without JavaScript, the drawer and its groups lead through the manual, and no dead control shows", async () => {
    const home = await publish({ ...manyPages("guide", 1), ...manyPages("guide/knots", 1) }, { search: true });
    const tab = await openTab(`${home}guide/p1/`, { ...PHONE, javaScriptEnabled: false });
    expect(await shown(tab, ".sidebar a, .search, .scheme-switch")).toEqual([]);
    await tab.getByRole("button", { name: "Menu" }).click();
    await tab.keyboard.press("Escape");
    expect(await shown(tab, ".sidebar a")).toEqual([]);
    await tab.getByRole("button", { name: "Menu" }).click();
    await tab.getByLabel("Knots").click();
    await tab.locator('a[href$="/knots/p1/"]').click();
    await tab.waitForURL(`${home}guide/knots/p1/`);
  });

  test("the contents follow the scroll, and a heading's link stops below the header", async () => {
    const body = ["One", "Two", "Três"].map((title) => `## ${title}\n\n${"Text.\n\n".repeat(30)}`).join("");
    const tab = await openTab(`${await publish({ "content/a.md": `# A\n\n${body}` })}a/`, DESKTOP);
    await tab.locator("#três").getByRole("link", { name: "Link to this heading" }).click();
    await expect.poll(() => shown(tab, ".contents [aria-current]")).toEqual(["Três"]);
    expect((await tab.locator("#três").boundingBox())!.y).toBeGreaterThan(56);
    await tab.mouse.wheel(0, -300);
    await expect.poll(() => shown(tab, ".contents [aria-current]")).toEqual(["Two"]);
  });

  test("the end of a long command scrolls clear of the copy button", async () => {
    const tab = await openTab(`${await publish({ "content/a.md": `    ${LONG}` })}a/`, PHONE);
    await tab.locator("pre").evaluate((pre) => pre.scrollTo(pre.scrollWidth, 0));
    const code = (await tab.locator("pre > code").boundingBox())!;
    expect(code.x + code.width).toBeLessThanOrEqual((await tab.locator(".copy").boundingBox())!.x);
  });

  test("the copy button takes the code, without its title or numbers", async () => {
    const home = await publish({ "content/a.md": '```js title="a.js" linenums="8" hl_lines="2"\na < 1;\n\nb;\n```' });
    const tab = await openTab(`${home}a/`, { permissions: ["clipboard-read", "clipboard-write"] });
    await tab.getByRole("button", { name: "Copy" }).click();
    await expect.poll(() => tab.evaluate(() => navigator.clipboard.readText())).toBe("a < 1;\n\nb;");
  });

  test("the switch is remembered from before the body, and a site's own dark rules follow it", async () => {
    const css = "h1 { color: red } @media (prefers-color-scheme: dark) { h1 { color: blue } }";
    const tab = await openTab(await publish({ "static/own.css": css }, { stylesheets: ["own.css"] }));
    const colours = async () => [await style(tab, "body", "background-color"), await style(tab, "h1", "color")];
    const [light, dark] = [
      ["rgb(254, 254, 252)", "rgb(255, 0, 0)"],
      ["rgb(20, 24, 23)", "rgb(0, 0, 255)"],
    ];
    await tab.getByRole("button", { name: "Dark theme", pressed: false }).click();
    await tab.addInitScript(() => {
      new MutationObserver(() => {
        if (document.body) document.body.dataset["first"] ??= String(document.documentElement.dataset["theme"]);
      }).observe(document, { childList: true, subtree: true });
    });
    await tab.reload();
    expect(await tab.locator("body").getAttribute("data-first")).toBe("dark");
    expect(await colours()).toEqual(dark);
    await tab.getByRole("button", { name: "Dark theme", pressed: true }).click();
    expect(await colours()).toEqual(light);
    await tab.emulateMedia({ colorScheme: "dark" });
    await expect.poll(colours).toEqual(dark);
    await tab.locator(".scheme-switch").click();
    expect(await colours()).toEqual(light);
  });

  test("without JavaScript, each of many tabs shows its own block alone", async () => {
    const labels = Array.from({ length: 90 }, (_, index) => `T${index + 1}`);
    const tab = await openTab(`${await publish({ "content/a.md": tabs(...labels) })}a/`, { javaScriptEnabled: false });
    for (const label of ["T2", "T21", "T61", "T85", "T90"]) {
      await tab.getByText(label, { exact: true }).click();
      expect(await shown(tab, ".tabbed-block")).toEqual([`On ${label}.`]);
    }
  });

  test("a tab that is chosen is chosen in every set and on the next page, unless a link leads into another", async () => {
    const home = await publish({
      "content/a.md": `${tabs("Linux", "Mac")}And.\n\n${tabs("Mac", "BSD", "Linux")}`,
      "content/b.md": `${tabs("Linux")}    ## Deep\n\n${tabs("Mac")}`,
    });
    const tab = await openTab(`${home}a/`);
    for (const label of ["Linux", "Mac"]) {
      await tab.locator("label", { hasText: label }).last().click();
      expect(await shown(tab, ".tabbed-block")).toEqual([`On ${label}.`, `On ${label}.`]);
    }
    expect(await shown(await openTab(`${home}b/`), ".tabbed-block p")).toEqual(["On Mac."]);
    expect(await shown(await openTab(`${home}b/#deep`), ".tabbed-block p")).toEqual(["On Linux."]);
  });

  test("a printed page is light, and has every tab and fold but no navigation", async () => {
    const home = await publish({ "content/guide/a.md": `${tabs("A", "B")}??? note\n    Folded.\n\n## Code\n\n    a` });
    const tab = await openTab(`${home}guide/a/`, { ...DESKTOP, colorScheme: "dark" });
    await tab.emulateMedia({ media: "print" });
    expect(await shown(tab, "header, nav, footer, button")).toEqual([]);
    expect(await shown(tab, ".tabbed-block")).toEqual(["On A.", "On B."]);
    expect(await tab.getByText("Folded.").evaluate((text) => text.checkVisibility())).toBe(true);
    expect(await style(tab, "body", "color")).toBe("rgb(31, 36, 33)");
  });
});
