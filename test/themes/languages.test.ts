import fs from "node:fs";
import { join } from "node:path";
import { po } from "gettext-parser";
import { expect, test } from "vitest";
import { Environment, nodes } from "../../src/jinja/index.js";
import { PROJECT, page } from "../support/site-folder.js";
import { hrefs, manyPages, select, texts, themedSite } from "./themed-site.js";

const THEME = join(PROJECT, "themes/default");

test("a page links its translations, and the home page of a language that it lacks", async () => {
  const site = themedSite(
    { "content/about.md": "# About", "content/about.fr.md": "# À propos", "content/_index.de.md": "" },
    { languages: { fr: {}, de: {} }, menu: ["about.md"] },
  );
  await site.build();
  const html = site.output("fr/about/index.html");
  expect(select(html, "link[hreflang]")).toMatchObject([
    { hreflang: "fr", href: "https://example.org/notes/fr/about/" },
    { hreflang: "en", href: "https://example.org/notes/about/" },
  ]);
  expect(select(html, ".languages a")).toMatchObject([
    { lang: "en", href: "/notes/about/", text: "English" },
    { lang: "de", href: "/notes/de/", text: "Deutsch" },
  ]);
  expect(hrefs(html, ".menu a")).toEqual(["/notes/fr/about/"]);
  expect(texts(html, ".skip-link")).toEqual(["Aller au contenu"]);
});

test("a page that stands in for a translation says so, and names its original", async () => {
  const site = themedSite({ "content/about.md": "# About\n\nText." }, { languages: { fr: { fallback: true } } });
  await site.build();
  const html = site.output("fr/about/index.html");
  expect(texts(html, ".untranslated")).toEqual(["Cette page n’est pas encore traduite."]);
  expect(select(html, ".text")).toMatchObject([{ lang: "en" }]);
  expect(hrefs(html, "link[rel=canonical]")).toEqual(["https://example.org/notes/about/"]);
  expect(select(site.output("about/index.html"), "link[hreflang=fr]")).toEqual([]);
  expect(select(site.output("about/index.html"), ".untranslated")).toEqual([]);
});

test("counts take the language's plural forms", async () => {
  const site = themedSite({ ...manyPages("a", 1), ...manyPages("b", 2), ...manyPages("c", 5) }, { language: "pl" });
  await site.build();
  expect(texts(site.output("index.html"), ".cards p")).toEqual(["1 strona", "2 strony", "5 stron"]);
});

test.each([
  ["de", "4. März 2021", undefined],
  ["es", "4 de marzo de 2021", undefined],
  ["pt_BR", "4 de março de 2021", undefined],
  ["ja", "2021年3月4日", undefined],
  ["ar", "4 مارس 2021", "rtl"],
])("in %s, a date is %s", async (language, date, direction) => {
  const site = themedSite({ "content/a.md": page({ date: "2021-03-04" }) }, { language });
  await site.build();
  const html = site.output("a/index.html");
  expect(texts(html, "time")).toEqual([date]);
  expect(select(html, "html").map(({ lang, dir }) => [lang, dir])).toEqual([[language.replace("_", "-"), direction]]);
});

/** Each message of the templates, as "context|id". `trans` blocks are parsed into calls too. */
function messagesOfTemplates() {
  const env = new Environment({ extensions: ["do", "loopcontrols", "i18n"] });
  env.installNullTranslations({ newstyle: true });
  const names = fs.readdirSync(join(THEME, "templates"), { recursive: true, encoding: "utf8" });
  const calls = names
    .filter((name) => name.endsWith(".html"))
    .flatMap((name) => [...env.parse(fs.readFileSync(join(THEME, "templates", name), "utf8")).findAll(nodes.Call)]);
  const messages = calls.flatMap(({ node, args }: any) => {
    if (node.name === "pgettext") return [`${args[0].value}|${args[1].value}`];
    return ["_", "gettext", "ngettext"].includes(node.name) ? [`|${args[0].value}`] : [];
  });
  return [...new Set(messages)].sort();
}

test.each(fs.readdirSync(join(THEME, "locales")))("%s translates just the templates' messages", (name) => {
  const { translations } = po.parse(fs.readFileSync(join(THEME, "locales", name)));
  const entries = Object.values(translations)
    .flatMap((byId) => Object.values<any>(byId))
    .filter(({ msgid }) => msgid !== "");
  expect(entries.map(({ msgctxt = "", msgid }) => `${msgctxt}|${msgid}`).sort()).toEqual(messagesOfTemplates());
  const placeholders = (text) => text.match(/%\(\w+\)s/g);
  for (const { msgid, msgstr } of entries) {
    for (const form of msgstr) expect(placeholders(form), form).toEqual(placeholders(msgid));
  }
});
