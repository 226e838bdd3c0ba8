import { posix } from "node:path";
import { listLinks } from "../markdown/html/links.js";
import { parseWikilinkUrl } from "../markdown/syntax/wikilinks.js";
import { type LinkContext, isFromRoot, resolveLink } from "../site/links.js";
import { type Named, Names } from "../site/names.js";
import type { Page } from "../site/page.js";
import { decodePath, splitUrl } from "../site/routes.js";
import type { Snapshot } from "./snapshot.js";

const MOST_RIVALS_SHOWN = 3;

/** Where the links in the pages' texts lead, and which pages link to each. Nothing here is recorded. */
export class TextLinks {
  private readonly context: LinkContext;
  private names: Names | undefined;
  private sources: Map<Page, Page[]> | undefined;
  /** By route. */
  private assets: Map<string, string> | undefined;

  constructor(private readonly snapshot: Snapshot) {
    this.context = { site: snapshot.site, isStatic: (name) => snapshot.files.find(`static/${name}`) !== undefined };
  }

  get hasWikilinks(): boolean {
    return this.snapshot.site.config.markdown["wikilinks"] === true;
  }

  /** Undefined if it names a page or file that is not published. */
  urlOf(page: Page, href: string): string | undefined {
    const wikilink = this.hasWikilinks ? parseWikilinkUrl(href) : undefined;
    if (wikilink === undefined) return resolveLink(this.context, page, href);
    const [found] = this.named(page, wikilink.name);
    return found && this.snapshot.site.urlOf(found.route) + wikilink.fragment;
  }

  /** What to warn of, if anything. */
  faultOf(page: Page, href: string): string | undefined {
    const name = this.hasWikilinks ? parseWikilinkUrl(href)?.name : undefined;
    if (name === undefined) {
      return this.urlOf(page, href) === undefined ? `the link to "${href}" leads to no published page` : undefined;
    }
    const found = this.named(page, name);
    if (found.length === 0) return `the wikilink [[${name}]] leads to no published page or file`;
    if (found.length === 1) return undefined;
    const rivals = found.slice(0, MOST_RIVALS_SHOWN).map(({ source }) => source);
    const more = found.length > rivals.length ? ` or ${found.length - rivals.length} more` : "";
    return `the wikilink [[${name}]] may mean ${rivals.join(" or ")}${more}, and leads to the first; add its folder`;
  }

  /** The other pages whose Markdown links to it. One pass over the site answers for every page. */
  backlinksOf(page: Page): readonly Page[] {
    return (this.sources ??= this.findSources()).get(page) ?? [];
  }

  /** The name, as `static/...` or `content/...`, of the file that a link with this URL leads to. */
  fileAt(url: string): string | undefined {
    const { config, assets } = this.snapshot.site;
    if (!url.startsWith(config.basePath)) return undefined;
    const route = decodePath(splitUrl(url.slice(config.basePath.length))[0]);
    this.assets ??= new Map(Array.from(assets.values(), (asset) => [asset.route, `content/${asset.source}`]));
    return this.assets.get(route) ?? (this.context.isStatic(route) ? `static/${route}` : undefined);
  }

  /** Called when pages or their URLs have changed. */
  forget(): void {
    this.names = this.sources = this.assets = undefined;
  }

  private named(page: Page, name: string): readonly Named[] {
    const found = (this.names ??= new Names(this.snapshot.site)).find(page, name);
    const route = name.replace(/^\/?(?:static\/)?/, "");
    return found.length === 0 && this.context.isStatic(route) ? [{ source: route, route }] : found;
  }

  private findSources(): Map<Page, Page[]> {
    const { site } = this.snapshot;
    const pages = site.all.filter((page) => page.isRendered);
    const byPlace = new Map(pages.map((page) => [placeOf(site.urlOf(page.route)), page]));
    const sources = new Map<Page, Page[]>();
    for (const page of pages) {
      for (const href of this.linksIn(page)) {
        const url = this.urlOf(page, href);
        if (url === undefined) continue;
        const folder = site.urlOf(page.route).replace(/[^/]*$/, "");
        const target = byPlace.get(placeOf(url.startsWith("/") ? url : posix.join(folder, url)));
        if (target === undefined || target === page) continue;
        const list = sources.get(target) ?? [];
        if (list.at(-1) !== page) list.push(page);
        sources.set(target, list);
      }
    }
    return sources;
  }

  /** As they are written, before any Jinja has run, so that a page's text can show backlinks too. */
  private linksIn(page: Page): string[] {
    if (page.source?.format !== "markdown") return [];
    const body = this.snapshot.bodies.converted(page);
    const { links = [], hasLinksFromRoot } = body.facts;
    return [...links.map(({ href }) => href), ...(hasLinksFromRoot ? listLinks(body.html()).filter(isFromRoot) : [])];
  }
}

/** The same for all the spellings of a page's URL. */
function placeOf(url: string): string {
  return decodePath(splitUrl(url)[0]).replace(/\/(?:index\.html)?$/, "");
}
