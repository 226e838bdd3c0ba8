import { GROUPINGS } from "../../templating/dialects/pelican/roles.js";
import { routeOf } from "../../templating/dialects/pelican/paths.js";
import { blogOf } from "../../templating/dialects/pelican/questions.js";
import { feedOutput } from "../feed/feed.js";
import type { OutputKind } from "../output.js";

/** The feeds at the paths that Pelican's settings name, as themes make their links from those. */
export const feeds: OutputKind = {
  plan({ site, claims }) {
    // A category and a section may share a slug, and the category is the one that articles link to.
    for (const page of [
      ...site.all.filter(({ kind }) => kind === "term"),
      ...site.all.filter(({ kind }) => kind !== "term"),
    ]) {
      const blog = blogOf(site, page);
      const { template } = blog.roleOf(page);
      const ofGroup = Object.hasOwn(GROUPINGS, template) ? [`${template.toUpperCase()}_FEED`] : [];
      for (const stem of page.kind === "home" ? ["FEED_ALL", "FEED", "TRANSLATION_FEED"] : ofGroup) {
        for (const format of ["atom", "rss"] as const) {
          const setting = `${stem}_${format.toUpperCase()}`;
          const route = routeOf(setting, blog.settings.text(setting), { slug: page.slug, lang: page.lang });
          if (route !== undefined) claims.offer(feedOutput(page, format, route));
        }
      }
    }
  },
};
