import { listAt, mapAt } from "../../sources/mkdocs/theme-config.js";
import type { OutputKind } from "../output.js";

/** The templates that an MkDocs theme publishes as files of their own, such as `search.html`. */
export const staticTemplates: OutputKind = {
  plan({ site, templates, claims, diagnostics }) {
    const theme = mapAt(mapAt(site.config.values, "mkdocs"), "theme");
    const own = templates.has("sitemap.xml") ? ["sitemap.xml"] : [];
    for (const name of [...own, ...listAt(theme, "static_templates").map(String)]) {
      const file = templates.fileOf(name);
      if (file === undefined || file.name !== name) {
        if (name !== "sitemap.xml") diagnostics.warn({ message: `the theme has no static template "${name}"` });
        continue;
      }
      claims.offer({
        path: name,
        label: file.path,
        sourcePath: file.path,
        recipe: "static template",
        render: (renderer) => renderer.renderPage(site.notFound, name, 1),
      });
    }
  },
};
