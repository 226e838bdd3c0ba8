import type { Variables } from "../../../jinja/index.js";
import { toText } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { relativeUrl } from "../../../site/routes.js";
import { installTranslations } from "../../functions/site-functions.js";
import type { Dialect, DialectHost } from "../dialect.js";
import { configOf } from "./config.js";
import { Navigation } from "./navigation.js";
import { filesOf } from "./theme-files.js";
import { pathOf, urlFilters, urlFrom } from "./urls.js";

/** The release of MkDocs whose variables these are. */
const VERSION = "1.6.1";
const ERROR_PAGE = /^\d{3}\.html?$/;

export const mkdocs: Dialect = {
  names: "page nav pages config base_url extra_css extra_javascript mkdocs_version build_date_utc".split(" "),
  isEscaped: () => false,
  install(environment) {
    Object.assign(environment.filters, urlFilters());
    installTranslations(environment, false);
  },
  filesOf,
  layoutsOf: () => ["main.html"],
  variables,
};

function variables(host: DialectHost, page: Page, layout: string, number: number): Variables {
  const { site } = host.snapshot;
  // The theme's own templates, such as `404.html` and `search.html`, are about no page.
  const scene = new Navigation(host, page === site.notFound ? undefined : page, number);
  const current = scene.current && scene.page(scene.current);
  const url = current && toText(current.getAttribute("url"));
  // An error page is served at any address, so no relative URL would hold.
  const baseUrl = url === undefined && ERROR_PAGE.test(layout) ? site.config.basePath : relativeUrl(url ?? layout, ".");
  const urlsOf = (key: string): string[] =>
    (scene.config.get(key) as readonly unknown[]).map((item) => urlFrom(url, baseUrl, pathOf(item)));
  return {
    page: current ?? null,
    nav: scene.nav,
    pages: scene.files,
    config: configOf(scene.config),
    base_url: baseUrl,
    extra_css: urlsOf("extra_css"),
    extra_javascript: urlsOf("extra_javascript"),
    mkdocs_version: VERSION,
    build_date_utc: host.views.now,
  };
}
