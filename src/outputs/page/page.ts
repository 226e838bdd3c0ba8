import type { Page } from "../../site/page.js";
import { outputPathOf } from "../../site/routes.js";
import { digestMore } from "../../sources/digest.js";
import { isWholeTemplate } from "../../templating/bodies.js";
import type { Renderer } from "../../templating/renderer.js";
import type { OutputKind, Planning, RenderedOutput } from "../output.js";
import { Layouts } from "./layouts.js";
import { slipsOf } from "./slips.js";

/** The pages of the model, each through its layout. */
export const pages: OutputKind = {
  plan(planning) {
    const { site, pages, claims } = planning;
    const layouts = new Layouts(planning.templates, planning.locateKey, planning.diagnostics, planning.dialect);
    const earlier = new Map<Page, PageOutput>();
    planning.earlier?.forEach((output) => output instanceof PageOutput && earlier.set(output.page, output));
    const plan = (page: Page): void => planPage(page, layouts, planning, earlier.get(page));
    const unwritten: Page[] = [];
    pages.forEach((page) => (page.source === undefined ? unwritten.push(page) : plan(page)));
    unwritten.filter((page) => !(isImplied(page) && claims.has(outputPathOf(page.route)))).forEach(plan);
    if (layouts.has("404.html")) claims.offer(new PageOutput("404.html", site.notFound, "404.html", 1));
  },
};

export class PageOutput implements RenderedOutput {
  readonly path: string;
  private digest: number | undefined;

  /**
   * @param layout Undefined if the page's own file is the whole template.
   * @param number Which page of the listing.
   */
  constructor(
    readonly route: string,
    readonly page: Page,
    readonly layout: string | undefined,
    readonly number: number,
  ) {
    this.path = outputPathOf(route);
  }

  get label(): string {
    return this.number === 1 ? this.page.label : `page ${this.number} of ${this.page.label}`;
  }

  get sourcePath(): string | undefined {
    return this.page.path;
  }

  /** Every page's is compared whenever the model changes. */
  get recipe(): number {
    if (this.digest !== undefined) return this.digest;
    const { page, number, layout = "" } = this;
    const form = 4 * number + (page.listing === undefined ? 0 : 1) + (page.item === undefined ? 0 : 2);
    const context = digestMore(form, (page.item && page.fields.as) ?? "");
    return (this.digest = digestMore(digestMore(digestMore(context, page.lang), layout), page.id));
  }

  get recipeChange(): string {
    return "it now has another template or source";
  }

  render(renderer: Renderer): string {
    return renderer.renderPage(this.page, this.layout, this.number);
  }
}

/** Whether a folder alone made it, so that it gives way to a file of the user's at its path. */
function isImplied(page: Page): boolean {
  return page.kind === "home" || page.kind === "section";
}

/** @param earlier Is used again if it can be, as new paths and recipes for every page would be most of a rebuild. */
function planPage(page: Page, layouts: Layouts, planning: Planning, earlier: PageOutput | undefined): void {
  const { site, claims, locateKey, diagnostics } = planning;
  slipsOf(page, site).forEach((slip) => diagnostics.warn(locateKey(page, ...slip)));
  const isWhole = isWholeTemplate(page);
  const layout = isWhole ? undefined : layouts.layoutOf(page, site);
  if (!isWhole && layout === undefined) return;
  if (page.listing === undefined && earlier?.route === page.route && earlier.layout === layout)
    return claims.claim(earlier);
  (page.listing?.routes ?? [page.route]).forEach((route, index) => {
    claims.claim(new PageOutput(route, page, layout, index + 1));
  });
}
