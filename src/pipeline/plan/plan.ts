import { posix } from "node:path";
import { isWholeTemplate } from "../../templating/bodies.js";
import { renderRedirect } from "../../outputs/redirect.js";
import { renderSitemaps } from "../../outputs/sitemap.js";
import type { TemplateFiles } from "../../templating/templates/template-files.js";
import { feedRouteOf } from "../../site/feeds.js";
import type { Page } from "../../site/page.js";
import { outputPathOf, parseRoute } from "../../site/routes.js";
import type { Site } from "../../site/site.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Scan } from "../load/scan.js";
import { Claims } from "./claims.js";
import type { KeyLocator } from "../load/key-locator.js";
import { Layouts } from "../../outputs/page/layouts.js";
import type { Output } from "../../outputs/output.js";
import { slipsOf } from "../../outputs/page/slips.js";

const SASS = /\.s[ac]ss$/i;

/** Every file of the built site by its path, but for the images and the search index, which follow from the pages. */
export type Plan = ReadonlyMap<string, Output>;

export class Planner {
  private readonly claims: Claims;
  private readonly layouts: Layouts;

  constructor(
    private readonly site: Site,
    private readonly scan: Scan,
    templates: TemplateFiles,
    private readonly locate: KeyLocator,
    private readonly diagnostics: Diagnostics,
  ) {
    this.claims = new Claims(diagnostics);
    this.layouts = new Layouts(templates, locate, diagnostics);
  }

  /** What gives way to the user's own files is planned after them. */
  plan(): Plan {
    const { site, claims } = this;
    const pages = site.all.filter((page) => page.isRendered);
    const isImplied = (page: Page): boolean =>
      page.source === undefined && (page.kind === "home" || page.kind === "section");
    this.planFiles();
    for (const page of pages) if (page.source !== undefined) this.planPage(page);
    const replaced = new Set(pages.filter((page) => isImplied(page) && claims.outputs.has(outputPathOf(page.route))));
    for (const page of pages) if (page.source === undefined && !replaced.has(page)) this.planPage(page);
    for (const page of pages) {
      const feed = feedRouteOf(site, page);
      if (feed !== undefined) claims.offer({ kind: "feed", path: feed, page });
    }
    if (site.config.sitemap) this.planSitemap(pages);
    if (this.layouts.has("404.html")) {
      claims.offer({ kind: "page", path: "404.html", page: site.notFound, layout: "404.html", number: 1 });
    }
    for (const page of pages) this.planAliases(page);
    claims.checkCoexistence();
    return claims.outputs;
  }

  private planFiles(): void {
    const { site, scan, claims } = this;
    // By output rather than by name, so that a site's `site.css` also replaces its theme's `site.scss`.
    const taken = new Set<string>();
    for (const layer of scan.staticLayers) {
      const outputs = layer.flatMap((file) => outputOfStatic(file) ?? []).filter(({ path }) => !taken.has(path));
      for (const output of outputs) {
        claims.claim(output);
        taken.add(output.path);
      }
    }
    for (const { source, route } of site.assets.values()) {
      claims.claim({ kind: "copy", path: route, file: scan.assets.get(source) as SourceFile });
    }
  }

  private planPage(page: Page): void {
    for (const slip of slipsOf(page, this.site)) this.diagnostics.warn(this.locate(page, ...slip));
    const isWhole = isWholeTemplate(page);
    const layout = isWhole ? undefined : this.layouts.layoutOf(page);
    if (!isWhole && layout === undefined) return;
    (page.listing?.routes ?? [page.route]).forEach((route, index) => {
      this.claims.claim({ kind: "page", path: outputPathOf(route), page, layout, number: index + 1 });
    });
  }

  private planSitemap(pages: readonly Page[]): void {
    if (this.claims.outputs.has("sitemap.xml")) return;
    const listed = pages.filter(({ kind }) => kind !== "file" && kind !== "404");
    for (const [path, text] of renderSitemaps(this.site, listed))
      this.claims.claim({ kind: "text", path, page: undefined, text });
  }

  private planAliases(page: Page): void {
    if (page.fields.aliases === undefined) return;
    const paths = new Set<string>();
    for (const alias of page.fields.aliases) {
      const parsed = parseRoute(alias, false);
      if ("fault" in parsed)
        this.diagnostics.fail(this.locate(page, "aliases", `the alias "${alias}" ${parsed.fault}`));
      else paths.add(outputPathOf(parsed.route));
    }
    // An alias for where the page already is asks for nothing.
    paths.delete(outputPathOf(page.route));
    for (const path of paths) this.claims.claim({ kind: "text", path, page, text: renderRedirect(this.site, page) });
  }
}

function outputOfStatic(file: SourceFile): Output | undefined {
  if (!SASS.test(file.name)) return { kind: "copy", path: file.name, file };
  if (posix.basename(file.name).startsWith("_")) return undefined;
  return { kind: "stylesheet", path: file.name.replace(SASS, ".css"), file };
}
