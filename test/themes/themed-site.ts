import { DomUtils, parseDocument } from "htmlparser2";
import { SiteFolder, page } from "../support/site-folder.js";

/** A site with the default theme, in which the use of an undefined value is an error. */
export function themedSite(files, settings = {}) {
  const config = { title: "Harbour", base_url: "https://example.org/notes/", jinja: { undefined: "strict" } };
  return new SiteFolder({ "site.yaml": JSON.stringify({ ...config, ...settings }), ...files }, {});
}

/** `count` pages in a folder, named p1.md and so on, and ordered by weight or, as posts, a day apart. */
export function manyPages(folder, count, { dated = false } = {}) {
  const entries = Array.from({ length: count }, (_, index) => {
    const number = index + 1;
    const order = dated ? { date: new Date(Date.UTC(2020, 0, number)).toISOString() } : { weight: number };
    return [`content/${folder}/p${number}.md`, page({ title: `P${number}`, ...order }, `Text ${number}.`)];
  });
  return Object.fromEntries(entries);
}

/** The attributes and text of the elements that a selector such as `nav.menu a` or `link[rel=canonical]` finds. */
export function select(html, selector) {
  let found: any[] = [parseDocument(html)];
  for (const step of selector.split(" ")) {
    const [, name, className, key, value] = /^(\w*)(?:\.([\w-]+))?(?:\[([\w-]+)(?:=(.*))?\])?$/.exec(step)!;
    const matches = ({ tagName, attribs }) =>
      (name === "" || tagName === name) &&
      (className === undefined || attribs.class?.split(" ").includes(className)) &&
      (key === undefined || (value === undefined ? key in attribs : attribs[key] === value));
    found = [...new Set(found.flatMap((parent) => DomUtils.findAll(matches, parent.children)))];
  }
  return found.map((element) => ({
    ...element.attribs,
    text: DomUtils.textContent(element).replace(/\s+/g, " ").trim(),
  }));
}

export function texts(html, selector) {
  return select(html, selector).map(({ text }) => text);
}

export function hrefs(html, selector) {
  return select(html, selector).map(({ href }) => href);
}
