import { escapeHtml } from "../jinja/values/index.js";
import type { Page } from "../site/page.js";
import { outputPathOf, parseRoute } from "../site/routes.js";
import type { Site } from "../site/site.js";
import { FixedText } from "./fixed-text.js";
import type { OutputKind, Planning } from "./output.js";

/** The page at each alias, which sends its visitors on. */
export const redirects: OutputKind = {
  plan(planning) {
    for (const page of planning.pages)
      if (page.fields.aliases !== undefined) planAliases(page, page.fields.aliases, planning);
  },
};

function planAliases(page: Page, aliases: readonly string[], { site, claims, locateKey, diagnostics }: Planning): void {
  const paths = new Set<string>();
  for (const alias of aliases) {
    const parsed = parseRoute(alias, false);
    if ("fault" in parsed) diagnostics.fail(locateKey(page, "aliases", `the alias "${alias}" ${parsed.fault}`));
    else paths.add(outputPathOf(parsed.route));
  }
  // An alias for where the page already is asks for nothing.
  paths.delete(outputPathOf(page.route));
  const wording = {
    label: `an alias of ${page.label}`,
    sourcePath: page.path,
    recipeChange: `it now leads to ${page.label}`,
    clashAdvice: "remove or change the alias",
  };
  for (const path of paths) claims.claim(new FixedText(path, renderRedirect(site, page), wording));
}

function renderRedirect(site: Site, page: Page): string {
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
