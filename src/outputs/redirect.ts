import { escapeHtml } from "../jinja/values/index.js";
import { routeOfContent } from "../site/links.js";
import { languageTagOf } from "../site/locales.js";
import type { Page } from "../site/page.js";
import { outputPathOf, parseRoute } from "../site/routes.js";
import type { Site } from "../site/site.js";
import { FixedText } from "./fixed-text.js";
import type { OutputKind, Planning } from "./output.js";

/** The page at each alias, which sends its visitors on. */
export const redirects: OutputKind = {
  plan(planning) {
    const { site, pages, claims } = planning;
    for (const page of pages) {
      if (page.fields.aliases !== undefined && !page.isFallback) planAliases(page, page.fields.aliases, planning);
    }
    for (const [from, name] of site.moved) {
      const route = routeOfContent(site, name);
      if (route === undefined) continue;
      const wording = { label: `the redirect to content/${name}`, sourcePath: `content/${name}` };
      claims.offer(new FixedText(outputPathOf(from), renderRedirect(site, route, site.config.language), wording));
    }
  },
};

function planAliases(page: Page, aliases: readonly string[], { site, claims, locateKey, diagnostics }: Planning): void {
  const paths = new Set<string>();
  for (const alias of aliases) {
    const parsed = parseRoute(alias, false);
    if ("fault" in parsed) diagnostics.fail(locateKey(page, "aliases", `the alias "${alias}" ${parsed.fault}`));
    else if (!/[?#]/.test(alias)) paths.add(outputPathOf(parsed.route));
    else {
      const message = `the alias "${alias}" gets no redirect: a static host ignores all from the "?" or "#"`;
      const notes = ["Give the path alone, or use your host's redirects. In a file's name, write %3F or %23."];
      diagnostics.warn({ ...locateKey(page, "aliases", message), notes });
    }
  }
  // An alias for where the page already is asks for nothing.
  paths.delete(outputPathOf(page.route));
  const wording = {
    label: `an alias of ${page.label}`,
    sourcePath: page.path,
    recipeChange: `it now leads to ${page.label}`,
    clashAdvice: "remove or change the alias",
  };
  for (const path of paths) claims.claim(new FixedText(path, renderRedirect(site, page.route, page.lang), wording));
}

function renderRedirect(site: Site, route: string, language: string): string {
  const url = escapeHtml(site.urlOf(route));
  // The script keeps the visitor's ?query and #fragment, which a refresh alone would drop.
  return `<!doctype html>
<html lang="${escapeHtml(languageTagOf(language))}">
<meta charset="utf-8">
<title>${url}</title>
<link rel="canonical" href="${escapeHtml(site.config.origin)}${url}">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${url}">
<a href="${url}">${url}</a>
<script>location.replace(document.links[0].href + location.search + location.hash)</script>
</html>
`;
}
