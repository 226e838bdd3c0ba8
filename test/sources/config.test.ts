import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { ignoreMatcher, loadSettings } from "../../src/sources/config.js";
import { faultOf, folderWith, noWarnings, plain, withWarnings } from "./support.js";

const load = (files: Record<string, string>) => loadSettings(folderWith(files), {}, noWarnings);
const configOf = (yaml: string) => load({ "site.yaml": `theme: false\n${yaml}` }).config;
const loadWarning = (files: Record<string, string>) =>
  withWarnings((warn) => loadSettings(folderWith(files), {}, warn));
const BUNDLED = { name: "default", dir: resolve("themes/default"), label: "themes/default" };

describe("site.yaml", () => {
  test("has defaults", () => {
    expect(configOf("")).toMatchObject({
      baseUrl: "/",
      origin: "",
      language: "en",
      timezone: "UTC",
      output: "public",
      taxonomies: ["tags"],
      paginate: undefined,
      feeds: [],
      sitemap: false,
      search: false,
      markdown: { highlight: true, html: true, linkify: true, typographer: false },
      jinja: { trimBlocks: false, lstripBlocks: false, strictUndefined: false },
    });
  });

  test.each([
    ["site.yml", "Title: 1.10\nfeeds: no\nbase_url: https://example.org\njinja: {undefined: strict}\nmenu: [a]"],
    [
      "site.toml",
      'title = 1.10\nfeeds = false\nbase_url = "https://example.org"\nmenu = ["a"]\n[jinja]\nundefined = "strict"',
    ],
    [
      "Site.JSON",
      '{"title": 1.10, "feeds": false, "base_url": "https://example.org", "jinja": {"undefined": "strict"}, "menu": ["a"]}',
    ],
  ])("may be %s", (name, text) => {
    const { config, configPath } = load({ [name]: text });
    expect(configPath).toBe(name);
    expect(config).toMatchObject({ title: "1.10", feeds: [], sitemap: true, jinja: { strictUndefined: true } });
    expect(plain(config.values)).toMatchObject({
      title: "1.10",
      menu: ["a"],
      language: "en",
      base_url: "https://example.org/",
    });
  });

  test.each([
    ["https://Example.org:443/club", "https://example.org", "/club/"],
    ["http://localhost:8080", "http://localhost:8080", "/"],
    ["/my café//", "", "/my%20caf%C3%A9/"],
    ['""', "", "/"],
  ])("splits the base_url %s", (url, origin, basePath) => {
    expect(configOf(`base_url: ${url}`)).toMatchObject({ origin, basePath, baseUrl: origin + basePath });
  });

  test("a base URL from the caller wins in every language", () => {
    const dir = folderWith({ "site.yaml": "base_url: /a/\nlanguages: {fr: {base_url: /b/}}" });
    const { config } = loadSettings(dir, { baseUrl: "https://example.org/c" }, noWarnings);
    expect([config.feeds, config.languages.get("fr")?.basePath]).toEqual([["atom"], "/c/"]);
    expect(faultOf(() => loadSettings(dir, { baseUrl: "c" }, noWarnings))).toMatch('the base URL "c" must start with');
  });

  test("each language is the main configuration with its overrides", () => {
    const config = configOf("title: A\nw: {x: 1, y: 1}\nlanguages:\n  en: {title: B}\n  no: {w: {y: 2}}\n  pt-BR:");
    expect([config.title, ...config.languages.keys()]).toEqual(["B", "no", "pt-BR"]);
    expect(config.languages.get("no")).toMatchObject({ language: "no", title: "A" });
    expect(plain(config.languages.get("no")?.values.get("w"))).toEqual({ x: 1, y: 2 });
  });

  test.each([
    ["base_url: example.org/club", "write https://example.org/club"],
    ["base_url: https://example.org/?a", "cannot have a query"],
    ["base_url: https://me:secret@example.org/", "password"],
    ["timezone: Europe/Pariss", 'did you mean "Europe/Paris"?'],
    ["timezone: new york", 'did you mean "America/New_York"?'],
    ["paginate: many", "paginate must be a whole number"],
    ["markdown: true", "markdown must be keys and values"],
    ["jinja: {limits: {steps: many}}", "a number above 0"],
    ["jinja: {limits: {output_mb: 900}}", "at most 500"],
    ["jinja: {undefined: loud}", '"strict" or "default"'],
    ["taxonomies: [../x]", "cannot name a taxonomy"],
    ["languages: {../x: {}}", "is not a language code"],
    ["ignore: ['!keep.md']", "cannot make exceptions"],
  ])("refuses %j", (line, message) => {
    const fault = faultOf(() => configOf(line));
    expect(fault).toMatch(/^site.yaml:2: /);
    expect(fault).toContain(message);
  });

  test.each([
    ["baseURL: x", "base_url"],
    ["base-url: x", "base_url"],
    ["titel: x", "title"],
    ["taxonomy: x", "taxonomies"],
    ["pagination: 5", "paginate"],
    ["plugin: x", "plugins"],
    ["time_zone: x", "timezone"],
    ["markdown: {hilight: no}", "highlight"],
  ])("warns of %j", (line, meant) => {
    expect(loadWarning({ "site.yaml": line })[1]).toEqual([expect.stringContaining(`did you mean "${meant}"?`)]);
  });

  test("leaves the site's own keys in peace", () => {
    const own =
      "menu authors logo themes_url title2 description_fr research needs url email social repo_url footer time";
    const yaml = own.split(" ").map((key) => `${key}: x`);
    expect(loadWarning({ "site.yaml": yaml.join("\n") })[1]).toEqual([]);
  });

  test("warns of another generator's settings, unless the site has its own", () => {
    const files = { "content/a.md": "", "config.toml": "" };
    expect(JSON.stringify(loadWarning(files)[1])).toMatch(/config\.toml.*site\.yaml|site\.yaml.*config\.toml/);
    expect(loadWarning({ ...files, "site.yaml": "" })[1]).toEqual([]);
  });

  test("says what to do about two files, or no site", () => {
    expect(faultOf(() => load({ "site.yaml": "", "site.toml": "" }))).toMatch("site.toml and site.yaml both configure");
    expect(faultOf(() => load({ "notes.txt": "" }))).toMatch(/is not a site[^]*ssg new/);
    expect(faultOf(() => loadSettings(join(folderWith({}), "x"), {}, noWarnings))).toMatch("does not exist");
  });
});

describe("themes", () => {
  const labelsOf = (files: Record<string, string>) => load(files).themes.map(({ label }) => label);

  test("the bundled one is the default", () => {
    expect(load({ "content/a.md": "" }).themes).toEqual([BUNDLED]);
    expect(labelsOf({ "site.yaml": "theme: false" })).toEqual([]);
  });

  test("a name, a path and a package, each extending the next", () => {
    expect(
      labelsOf({
        "site.yaml": "theme: kid",
        "themes/kid/theme.yaml": "extends: ../../looks/mum",
        "looks/mum/theme.toml": 'extends = "@scope/gran"',
        "node_modules/@scope/gran/package.json": '{"exports": {}}',
        "node_modules/@scope/gran/theme.yaml": "extends: inner",
        "node_modules/@scope/gran/node_modules/inner/theme.yaml": "extends: default",
      }),
    ).toEqual([
      "themes/kid",
      "looks/mum",
      "node_modules/@scope/gran",
      "node_modules/@scope/gran/node_modules/inner",
      "themes/default",
    ]);
  });

  test("a site's own default may extend the bundled one", () => {
    const { themes } = load({ "site.yaml": "", "themes/default/theme.yaml": "extends: default" });
    expect(themes).toMatchObject([
      { label: "themes/default" },
      { dir: BUNDLED.dir, label: "jinja-ssg/themes/default" },
    ]);
  });

  test("defaults merge under the site's keys, and never choose code or output", () => {
    const [{ config }, warnings] = loadWarning({
      "site.yaml": "theme: kid\nlook: {a: site}",
      "themes/kid/theme.yaml": "extends: mum\ndefaults: {look: {a: kid, b: kid}, Plugins: [./x.mjs], output: ..}",
      "themes/mum/theme.yaml": "defaults: {look: {b: mum, c: mum}, paginate: 5, languages: {en: {plugins: [x]}}}",
    });
    expect(plain(config.values.get("look"))).toEqual({ a: "site", b: "kid", c: "mum" });
    expect(config).toMatchObject({ paginate: 5, plugins: [], output: "public" });
    expect(warnings).toEqual(Array(3).fill(expect.stringContaining("a theme cannot set")));
  });

  test.each([
    [
      { "themes/papre/templates/x": "" },
      /^site.yaml:1: cannot find the theme "paper"; did you mean "papre"\?\n.*npm install/,
    ],
    [{ "themes/paper/README": "" }, /^site.yaml:1: themes\/paper is not a theme/],
    [
      { "themes/paper/theme.yaml": "extends: b", "themes/b/theme.yaml": "extends: paper" },
      /^themes\/b\/theme.yaml:1: .*paper → b → paper/,
    ],
    [{ "themes/paper/theme.yaml": "defaults:\n  feeds: 7" }, /^themes\/paper\/theme.yaml:2: feeds must be/],
  ])("explains the fault in %j", (files, message) => {
    expect(faultOf(() => load({ "site.yaml": "theme: paper", ...files }))).toMatch(message);
  });
});

test.each([
  ["*.psd", "static/art/a.psd", "static/a.png"],
  ["drafts/", "content/blog/drafts/a.md", "content/drafts.md"],
  ["blog/old", "content/blog/old/a.md", "content/x/blog/old"],
  ["content/notes/**", "content/notes/a/b.md", "content/a.md"],
  ["./README.md", "content/README.md", "content/a/README.md"],
])("ignore %j covers %s but not %s", (pattern, covered, kept) => {
  expect([covered, kept].map(ignoreMatcher({ ignore: [pattern] }))).toEqual([true, false]);
});
