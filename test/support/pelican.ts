import { usePython } from "./mkdocs.js";
import { SiteFolder, page } from "./site-folder.js";

export const POSTS = {
  "content/log/a.md": page({ title: "Thaw", date: "2023-03-01 10:30", tags: ["ice", "Deep Sea"] }, "*Drip.*"),
  "content/log/b.md": page({ title: "Bloom", date: "2024-04-02", tags: ["ice"], author: "Bo Ek" }, "Petals."),
  "content/c.md": page({ title: "Storm", date: "2024-05-03" }, "Wind."),
  "content/about.md": page({ title: "About" }, "Us."),
};

/** A site of three posts and a page. Its theme has these templates, and takes the rest from the stand-ins. */
export function blog(settings = "", templates = {}, files = {}) {
  usePython();
  const theme = Object.entries({ article: "{{ article.content }}", ...templates }).map(([name, text]) => [
    `themes/old/templates/${name}.html`,
    text,
  ]);
  const head = { "site.yaml": `title: Harbour\ntheme: old\n${settings}\n` };
  return new SiteFolder({ ...head, ...Object.fromEntries(theme), ...POSTS, ...files }, {});
}
