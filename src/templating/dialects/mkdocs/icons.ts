import { ICON_MARK } from "../../../markdown/python/icons.js";
import type { Page } from "../../../site/page.js";
import { ICONS_FOLDER } from "../../../sources/mkdocs/theme.js";
import type { DialectHost } from "../dialect.js";

/** Draws the icons that a page's text names. Conversion only marks them, as it may read no file. */
export function withIcons(html: string, { lookups, snapshot }: DialectHost, page: Page): string {
  return html.replace(ICON_MARK, (_, name: string) => {
    const found = filesFor(name).find((file) => lookups.read("template", file) !== undefined);
    if (found !== undefined) return snapshot.templates.load(found)?.text ?? "";
    snapshot.log.warn({ path: page.path, message: `the theme has no icon :${name}:` });
    return `:${name}:`;
  });
}

/** Any of the first dashes in a name may stand for a slash. */
function filesFor(name: string): string[] {
  const words = name.split("-");
  return [1, 2, 0, 3]
    .filter((depth) => depth < words.length)
    .map((depth) => `${[ICONS_FOLDER, ...words.slice(0, depth), words.slice(depth).join("-")].join("/")}.svg`);
}
