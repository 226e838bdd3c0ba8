import sharp from "sharp";
import { expect, test } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { page } from "../support/site-folder.js";
import { eventually, served } from "./support.js";

const [RED, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 0, 255)"];
const LINK = `<link rel="stylesheet" href="{{ url_for('site.css', hash=true) }}">`;
const layout = (head = LINK, body = "") => ({
  "templates/page.html": `<!doctype html><html><head>${head}</head><body><h1>{{ page.title }}</h1>{{ page.content }}${body}</body></html>`,
});
const css = (colour, name = "site.css") => ({ [`static/${name}`]: `h1 { color: ${colour} }` });
const titled = (name, title, body = "") => ({ [`content/${name}.md`]: page({ title }, body) });
const SITE = { ...layout(), ...css(RED), ...titled("a", "A"), ...titled("b", "B") };

/** Evaluating fails while a tab is between pages. */
const valueIn = (tab, expression) => eventually(() => tab.evaluate(expression).catch(() => "loading"));
const headingOf = (tab) => valueIn(tab, "document.querySelector('h1').textContent");
const colourOf = (tab) => valueIn(tab, "getComputedStyle(document.querySelector('h1')).color");
const overlaysOf = (tab) => valueIn(tab, "document.querySelectorAll('ssg-overlay').length");
const mark = (tab) => tab.evaluate("window.isMarked = true");
const isMarked = (tab) => tab.evaluate("window.isMarked === true");

function picture(width) {
  const create = { width, height: 20, channels: 3, background: "teal" } as const;
  return sharp({ create }).png().toBuffer();
}

describeInChromium("live reload", (openTab) => {
  test("reloads an edited page, keeping the scroll position", async () => {
    const long = "Line.\n\n".repeat(300);
    const { site, url } = await served({ ...SITE, ...titled("a", "A", long) });
    const tab = await openTab(`${url}a/`);
    await tab.evaluate("scrollTo(0, 2500)");
    site.write(titled("a", "Edited", long));
    await headingOf(tab).toBe("Edited");
    await valueIn(tab, "scrollY").toBe(2500);
  });

  test("swaps a bundled stylesheet in place, and reloads for a bundled script", async () => {
    const head = `{% set css = bundle("site.scss") %}<link rel="stylesheet" href="{{ css.url }}" integrity="{{ css.integrity }}">
      <script type="module" src="{{ bundle('main.ts').url }}"></script>`;
    const ink = (colour) => ({ "node_modules/ink/_index.scss": `h1 { color: ${colour}; background: url("dot.svg") }` });
    const later = (text) => ({ "assets/later.ts": `document.querySelector("h1")!.append("${text}"); export {};` });
    const entries = { "assets/site.scss": '@use "ink";', "assets/main.ts": 'import("./later");' };
    const dot = { "node_modules/ink/dot.svg": "<svg/>" };
    const { site, url } = await served({ ...SITE, ...layout(head), ...entries, ...ink(RED), ...dot, ...later("1") });
    const tab = await openTab(`${url}a/`);
    await headingOf(tab).toBe("A1");
    await mark(tab);
    for (const colour of [BLUE, RED]) {
      site.write({ ...ink(colour), "node_modules/ink/dot.svg": `<svg fill="${colour}"/>` });
      await colourOf(tab).toBe(colour);
    }
    expect(await isMarked(tab)).toBe(true);
    site.write(later("2"));
    await headingOf(tab).toBe("A2");
  });

  test("updates nine tabs", async () => {
    const { site, url } = await served(SITE);
    const tabs: unknown[] = [];
    for (const name of "ababababa") tabs.push(await openTab(`${url}${name}/`));
    site.write({ "templates/page.html": "<h1>New {{ page.title }}</h1>" });
    for (const [index, tab] of tabs.entries()) await headingOf(tab).toBe(index % 2 === 0 ? "New A" : "New B");
  });

  test("reloads only the tabs whose page or resources changed", async () => {
    const script = (text) => ({ "static/b.js": `document.querySelector("h1").append("${text}")` });
    const b = titled("b", "B", '<script src="/b.js"></script>');
    const { site, url } = await served({ ...SITE, ...b, ...script("1"), ...titled("c", "C") });
    const tabs = [await openTab(`${url}a/`), await openTab(`${url}b/`), await openTab(`${url}c/`)];
    await Promise.all(tabs.map(mark));
    site.write({ ...titled("a", "Edited"), ...script("2"), "static/unused.js": "" });
    await headingOf(tabs[0]).toBe("Edited");
    await headingOf(tabs[1]).toBe("B2");
    // Once this shows, the third tab has heard of the edits before it.
    site.write(css(BLUE));
    await colourOf(tabs[2]).toBe(BLUE);
    expect(await Promise.all(tabs.map(isMarked))).toEqual([false, false, true]);
  });

  test("swaps a stylesheet again and again without a reload, though its version is in the page", async () => {
    const { site, url } = await served({ ...SITE, "site.yaml": "theme: false\nbase_url: /club/" });
    const tab = await openTab(`${url}a/`);
    await mark(tab);
    for (const colour of [BLUE, RED, BLUE]) {
      site.write(css(colour));
      await colourOf(tab).toBe(colour);
    }
    await valueIn(tab, "document.querySelectorAll('link').length").toBe(1);
    expect(await isMarked(tab)).toBe(true);
  });

  test("swaps a stylesheet that a linked one imports, and reloads for one that a <style> does", async () => {
    const sheets = { "static/site.css": '@import "part.css";', ...css(RED, "part.css"), "static/inline.css": "" };
    const { site, url } = await served({
      ...SITE,
      ...sheets,
      ...layout(`${LINK}<style>@import "/inline.css";</style>`),
    });
    const tab = await openTab(`${url}a/`);
    await mark(tab);
    site.write(css(BLUE, "part.css"));
    await colourOf(tab).toBe(BLUE);
    expect(await isMarked(tab)).toBe(true);
    site.write(css(RED, "inline.css"));
    await colourOf(tab).toBe(RED);
  });

  test("leaves one stylesheet when a swap overtakes another", async () => {
    const { site, url } = await served({ ...SITE, "static/site.css": '@import "part.css";', ...css(RED, "part.css") });
    const tab = await openTab(`${url}a/`);
    await mark(tab);
    const stalled: unknown[] = [];
    await tab.route("**/site.css?*", (route) => (stalled.length === 0 ? stalled.push(route) : route.continue()));
    site.write(css("green", "part.css"));
    await eventually(() => stalled.length).toBe(1);
    site.write(css(BLUE, "part.css"));
    await valueIn(tab, "document.querySelectorAll('link').length").toBe(1);
    await colourOf(tab).toBe(BLUE);
    expect(await isMarked(tab)).toBe(true);
  });

  test("swaps compiled Sass when a partial changes, and shows its errors", async () => {
    const ink = (value) => ({ "static/_ink.scss": `// Colours\n$ink: ${value};` });
    const sheet = { "static/site.css": null, "static/site.scss": '@use "ink"; h1 { color: ink.$ink }' };
    const { site, url } = await served({ ...SITE, ...sheet, ...ink(RED) });
    const tab = await openTab(`${url}a/`);
    await mark(tab);
    site.write(ink("$missing"));
    expect(await tab.locator("ssg-overlay h2").textContent()).toBe("static/_ink.scss:2:7");
    site.write(ink(BLUE));
    await colourOf(tab).toBe(BLUE);
    await overlaysOf(tab).toBe(0);
    expect(await isMarked(tab)).toBe(true);
  });

  test("reloads for an image: one that was missing, one replaced, and one that is resized", async () => {
    const images = `<img src="/plain.png"><img src="{{ image('photo.png', height=10).url }}">`;
    const { site, url } = await served({ ...SITE, ...layout(LINK, images), "static/photo.png": await picture(40) });
    const tab = await openTab(`${url}a/`);
    const widths = () => valueIn(tab, "[...document.images].map((image) => image.naturalWidth)");
    for (const width of [30, 50]) {
      site.write({ "static/plain.png": await picture(width) });
      await widths().toEqual([width, 20]);
    }
    site.write({ "static/photo.png": await picture(80) });
    await widths().toEqual([50, 40]);
  });

  test("keeps a page's search in step with the index", async () => {
    const search = `<script type="module">
      const { results } = await (await import("/pagefind/pagefind.js")).search("heron");
      document.querySelector("h1").textContent = results.length + " found";
    </script>`;
    const config = { "site.yaml": "theme: false\nsearch: true" };
    const { site, url } = await served({ ...SITE, ...config, ...titled("a", "A", search) });
    const tab = await openTab(`${url}a/`);
    await headingOf(tab).toBe("0 found");
    site.write(titled("b", "B", "A heron."));
    await headingOf(tab).toBe("1 found");
  });

  test("follows a page as it goes and comes", async () => {
    const { site, url } = await served(SITE);
    const tab = await openTab(`${url}a/`);
    site.write({ "content/a.md": null });
    await headingOf(tab).toBe("Not found");
    site.write(titled("a", "Back"));
    await headingOf(tab).toBe("Back");
  });

  test("shows an error as text over the page, until it is mended", async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'"><base href="/b/">`;
    const { site, url } = await served({ ...SITE, ...layout(policy) });
    const tab = await openTab(`${url}a/`);
    await mark(tab);
    const line = '<img src=x onerror="alert(1)"> {% if %}';
    site.write({ "templates/page.html": `<p>\n${line}` });
    expect(await tab.locator("ssg-overlay h2").textContent()).toMatch(/^templates\/page\.html:2:\d+$/);
    expect(await tab.locator("ssg-overlay pre").textContent()).toContain(`2 | ${line}`);
    expect(await tab.locator("ssg-overlay img").count()).toBe(0);

    const late = await openTab(`${url}b/`);
    await overlaysOf(late).toBe(1);
    await late.keyboard.press("Escape");
    await overlaysOf(late).toBe(0);

    site.write(layout(policy));
    await overlaysOf(tab).toBe(0);
    expect(await isMarked(tab)).toBe(true);
  });

  test("shows the error of a first build, then the page", async () => {
    const { site, url } = await served({ ...SITE, "site.yaml": "theme: false\npaginate: <b>many</b>" });
    const tab = await openTab(`${url}a/`);
    expect(await tab.locator("ssg-overlay pre").textContent()).toContain("2 | paginate: <b>many</b>");
    site.write({ "site.yaml": "theme: false" });
    await headingOf(tab).toBe("A");
    await overlaysOf(tab).toBe(0);
  });

  test("catches up with a change made before the tab connected", async () => {
    const { site, url, textAt } = await served(SITE);
    const tab = await openTab("about:blank");
    const edit = async (route) => {
      site.write(titled("a", "Missed"));
      await textAt("/a/").toContain("Missed");
      await route.continue();
    };
    await tab.route("**/__ssg/client.js", edit, { times: 1 });
    await tab.goto(`${url}a/`, { waitUntil: "commit" });
    await headingOf(tab).toBe("Missed");
  });

  test("reconnects to a server that is started again", async () => {
    const { site, url, server } = await served(SITE);
    const tab = await openTab(`${url}a/`);
    await server.close();
    await served(site.write(css(BLUE)), { port: Number(new URL(url).port) });
    await colourOf(tab).toBe(BLUE);
    site.write(titled("a", "Live again"));
    await headingOf(tab).toBe("Live again");
  });
});
