import { escapeHtml } from "../jinja/values/index.js";
import { routeOfDocument } from "../site/docs-tree.js";
import { routeOfContent } from "../site/links.js";
import { languageTagOf } from "../site/locales.js";
import type { Page } from "../site/page.js";
import { outputPathOf, parseRoute, relativeUrl, splitUrl, urlOfRoute } from "../site/routes.js";
import type { Site } from "../site/site.js";
import type { Redirect } from "../sources/config.js";
import { FixedText } from "./fixed-text.js";
import type { OutputKind, Planning } from "./output.js";

/** The page at each alias, which sends its visitors on. */
export const redirects: OutputKind = {
  plan(planning) {
    const { site, pages, claims } = planning;
    for (const page of pages) {
      if (page.fields.aliases !== undefined && !page.isFallback) planAliases(page, page.fields.aliases, planning);
    }
    for (const redirect of site.config.redirects ?? []) planRedirect(redirect, planning);
    for (const [from, name] of site.moved) {
      const route = routeOfContent(site, name);
      if (route === undefined) continue;
      const wording = { label: `the redirect to content/${name}`, sourcePath: `content/${name}` };
      claims.offer(
        new FixedText(outputPathOf(from), renderRedirect(site, site.urlOf(route), site.config.language), wording),
      );
    }
  },
};

function planAliases(page: Page, aliases: readonly string[], { site, claims, locateKey, diagnostics }: Planning): void {
  const paths = new Set<string>();
  // In Obsidian an alias is another name for a note, which need be neither a path nor unique.
  const isVault = site.config.markdown["wikilinks"] === true;
  const refuse = (message: string): void =>
    isVault
      ? diagnostics.warn(locateKey(page, "aliases", message))
      : diagnostics.fail(locateKey(page, "aliases", message));
  for (const alias of aliases) {
    const parsed = parseRoute(alias, false);
    if ("fault" in parsed) refuse(`the alias "${alias}" ${parsed.fault}`);
    else if (!/[?#]/.test(alias)) paths.add(outputPathOf(parsed.route));
    else {
      const message = `the alias "${alias}" gets no redirect: a static host ignores all from the "?" or "#"`;
      const notes = ["Give the path alone, or use your host's redirects. In a file's name, write %3F or %23."];
      diagnostics.warn({ ...locateKey(page, "aliases", message), notes });
    }
  }
  // An alias for where the page already is asks for nothing.
  for (const route of page.listing?.routes ?? [page.route]) paths.delete(outputPathOf(route));
  const wording = {
    label: `an alias of ${page.label}`,
    sourcePath: page.path,
    recipeChange: `it now leads to ${page.label}`,
    clashAdvice: "remove or change the alias",
  };
  for (const path of paths) {
    if (isVault && claims.has(path)) refuse(`an alias gets no redirect, as the site already has ${path}`);
    else claims.claim(new FixedText(path, renderRedirect(site, site.urlOf(page.route), page.lang), wording));
  }
}

function planRedirect(redirect: Redirect, { site, claims, diagnostics }: Planning): void {
  const { from, to } = redirect;
  const { docs, language } = site.config;
  const refuse = (cause: string): void => diagnostics.warn(redirect.locate(`"${from}" gets no redirect: ${cause}`));
  const parsed = parseRoute(docs === undefined ? from : routeOfDocument(from, docs), false);
  if ("fault" in parsed) return refuse(`it ${parsed.fault}`);
  const path = outputPathOf(parsed.route);
  if (claims.has(path)) return refuse(`the site has a file at ${path}`);
  const [name, suffix] = splitUrl(to);
  const route = routeOfContent(site, name.replace(/^\.?\//, ""));
  const isExternal = /^https?:\/\//i.test(to);
  if (route === undefined && !isExternal) return refuse(`"${to}" is no published page`);
  const url = route === undefined ? to : relativeUrl(urlOfRoute("", path), urlOfRoute("", route) || "./") + suffix;
  const canonical = route === undefined ? to : site.config.origin + site.urlOf(route);
  const wording = { label: `the redirect from ${from}`, sourcePath: redirect.locate("").path };
  claims.claim(new FixedText(path, renderRedirect(site, url, language, { canonical, text: "Redirecting…" }), wording));
}

function renderRedirect(
  site: Site,
  target: string,
  language: string,
  { canonical, text } = { canonical: site.config.origin + target, text: target },
): string {
  const url = escapeHtml(target);
  const passedOn = /[?#]/.test(target) ? "" : " + location.search + location.hash";
  // The script keeps the visitor's ?query and #fragment, which a refresh alone would drop.
  return `<!doctype html>
<html lang="${escapeHtml(languageTagOf(language))}">
<meta charset="utf-8">
<title>${url}</title>
<link rel="canonical" href="${escapeHtml(canonical)}">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${url}">
${text === target ? "" : "<body>"}<a href="${url}">${escapeHtml(text)}</a>
<script>location.replace(document.links[0].href${passedOn})</script>
</html>
`;
}
