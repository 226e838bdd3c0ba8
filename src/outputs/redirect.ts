import { escapeHtml } from "../jinja/values/index.js";
import type { Page } from "../site/page.js";
import type { Site } from "../site/site.js";

/** The page at an alias, which sends its visitors on to `page`. */
export function renderRedirect(site: Site, page: Page): string {
  const url = escapeHtml(site.urlOf(page.route));
  // The script keeps the visitor's #fragment, which a refresh alone would drop.
  return `<!doctype html>
<html lang="${escapeHtml(page.lang)}">
<meta charset="utf-8">
<title>${url}</title>
<link rel="canonical" href="${escapeHtml(site.config.origin)}${url}">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${url}">
<a href="${url}">${url}</a>
<script>location.replace(document.links[0].href + location.hash)</script>
</html>
`;
}
