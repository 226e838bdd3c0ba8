import { TemplateRuntimeError } from "../jinja/index.js";
import { Markup } from "../jinja/values/index.js";
import type { FirstHeading } from "../markdown/converted.js";
import { hasHookedNodes } from "../markdown/hooked-nodes.js";
import { rewriteLinks } from "../markdown/html/links.js";
import { firstParagraph } from "../markdown/html/summary.js";
import { countIdeographs, countWords, readingTime } from "../markdown/html/word-count.js";
import { parseWikilinkUrl, withoutUnresolvedWikilinks } from "../markdown/syntax/wikilinks.js";
import type { Page } from "../site/page.js";
import type { BodyText } from "../sources/body-text.js";
import { type Diagnostic, SiteError } from "../sources/diagnostic.js";
import { readOnly } from "../tracking/fingerprint.js";
import type { Traced } from "../tracking/read-log.js";
import type { Lookups } from "./lookups.js";
import { linkLocator } from "./markdown-warnings.js";
import type { BodyFacts, RenderedText, Snapshot, StoredBody } from "./snapshot.js";
import type { TextLinks } from "./text-links.js";
import type { BodyField, PageBodies } from "./views/page-view.js";

export interface BodyRenderer {
  readonly lookups: Lookups;
  readText(page: Page): BodyText;
  /** Renders a page's text as a template. */
  renderText(page: Page): RenderedText;
  /** Renders the elements of converted Markdown that are wrapped for a hook. */
  renderHooks(page: Page, html: string): string;
  /** Whether the page is being rendered as a later page of its listing, where its text may show other items. */
  isPastFirst(page: Page): boolean;
  /** Gives a link's URL, or what is wrong with it, and records that it did. */
  readLink(page: Page, href: string, question: "link" | "linkFault"): string | undefined;
  warnOfMarkdown(warning: Diagnostic, page: Page): void;
}

/** Whether the page's file is a template that gives the whole output, with no layout around it. */
export function isWholeTemplate({ source, fields, isRendered }: Page): boolean {
  if (source?.format !== "html") return source?.format === "text";
  return isRendered && (source.hasParent === true || (fields.template === undefined && fields.layout === undefined));
}

/** The content, summary and contents of pages, with their links pointing at today's URLs. */
export class Bodies implements PageBodies {
  private readonly rendered = new Map<Page, Traced<StoredBody>>();
  private readonly inProgress = new Set<Page>();
  private readonly inHooks = new Set<Page>();
  /** A summary is shown on many listings. */
  private readonly summaries = new Map<Page, Traced<Markup>>();

  constructor(
    private readonly snapshot: Snapshot,
    readonly links: TextLinks,
    private readonly renderer: BodyRenderer,
  ) {}

  value(page: Page, field: BodyField): unknown {
    if (field === "summary" && page.fields.summary !== undefined) return page.fields.summary;
    if (page.source === undefined || isWholeTemplate(page)) return undefined;
    const known = field === "summary" && !isTemplate(page) ? this.summaries.get(page) : undefined;
    if (known !== undefined) return this.snapshot.log.replay(known);
    const body = isTemplate(page) ? this.renderedBody(page) : this.snapshot.bodies.converted(page);
    switch (field) {
      case "content":
        return this.withHooks(
          page,
          this.movesLinks(page, body.facts) ? this.withLinks(page, body.html(), false) : body.html(),
        );
      case "summary":
        return this.summaryOf(page, body);
      case "toc":
        return readOnly(body.toc());
      default:
        return countOf(body, field);
    }
  }

  answer(page: Page, field: BodyField): unknown {
    if (field === "summary" && page.fields.summary !== undefined) return page.fields.summary;
    if (page.source === undefined || isWholeTemplate(page)) return undefined;
    // A body that is a template passes on its own reads, its text among them.
    if (isTemplate(page)) return true;
    const body = this.snapshot.bodies.converted(page);
    const { facts } = body;
    const [html, summary, toc] = facts.digests;
    switch (field) {
      case "content":
        return facts.links === undefined ? html : [html, facts.links.map(({ href }) => this.links.urlOf(page, href))];
      case "summary":
        return facts.summaryLinks === undefined
          ? summary
          : [summary, facts.summaryLinks.map((href) => this.links.urlOf(page, href))];
      case "toc":
        return toc;
      default:
        return countOf(body, field);
    }
  }

  /** As it is written, before any Jinja in the body has run. */
  firstHeading(page: Page): FirstHeading | undefined {
    return page.source && this.snapshot.bodies.converted(page).facts.heading;
  }

  textDigest(page: Page): unknown {
    // What is in the text's context may come from a cascade or the settings, outside its own file.
    return [this.snapshot.bodies.digest(page), page.lang, page.fields.as, page.listing !== undefined];
  }

  backlinksOf(page: Page): readonly Page[] {
    // A question about a page is not asked again while only other pages' texts change, but a lookup is.
    this.renderer.lookups.note("backlinks", page.id);
    return this.links.backlinksOf(page);
  }

  /** For Markdown that a layout converts, whose other links stay as they are written. */
  resolveWikilinks(page: Page, html: string): string {
    if (!this.links.hasWikilinks) return html;
    const resolved = rewriteLinks(html, (href) => {
      if (parseWikilinkUrl(href) === undefined) return href;
      const message = this.renderer.readLink(page, href, "linkFault");
      if (message !== undefined) this.snapshot.log.warn({ path: page.path, message });
      return this.renderer.readLink(page, href, "link") ?? href;
    });
    return withoutUnresolvedWikilinks(resolved);
  }

  /** The warnings about a plain Markdown page's text and links, which hold whether or not the page is rendered. */
  warningsOf(page: Page): Diagnostic[] {
    if (page.source?.format !== "markdown" || isTemplate(page)) return [];
    const { facts } = this.snapshot.bodies.converted(page);
    const faults = (facts.links ?? []).flatMap(({ href, line }) => {
      const message = this.links.faultOf(page, href);
      return message === undefined ? [] : { path: page.path, line, message };
    });
    return [...(facts.warnings ?? []), ...faults];
  }

  /** Called once the pages' URLs are final: what was worked out before then may be wrong. */
  forget(): void {
    this.links.forget();
    this.rendered.clear();
    this.summaries.clear();
  }

  private summaryOf(page: Page, body: StoredBody): Markup {
    const summary = body.summary();
    // On a listing, a link to one of the page's own headings must name the page.
    const html = body.facts.summaryLinks === undefined ? summary : this.withLinks(page, summary, true);
    const traced = this.snapshot.log.capture(() => this.withHooks(page, html));
    this.summaries.set(page, traced);
    return this.snapshot.log.replay(traced);
  }

  private withHooks(page: Page, html: string): Markup {
    if (!this.snapshot.bodies.hasHooks || !hasHookedNodes(html)) return new Markup(html);
    if (this.inHooks.has(page)) {
      throw new TemplateRuntimeError(
        `a hook cannot read the content or summary of ${page.label}, which it is a part of`,
      );
    }
    this.inHooks.add(page);
    try {
      return new Markup(this.renderer.renderHooks(page, html));
    } finally {
      this.inHooks.delete(page);
    }
  }

  private movesLinks(page: Page, { links = [], hasLinksFromRoot }: BodyFacts): boolean {
    if (hasLinksFromRoot === true && this.snapshot.site.config.basePath !== "/") return true;
    return links.some(({ href }) => this.linkFor(page, href) !== href);
  }

  private withLinks(page: Page, html: string, fragmentsToo: boolean): string {
    const resolved = rewriteLinks(html, (href) =>
      href.startsWith("#") && !fragmentsToo ? href : (this.linkFor(page, href) ?? href),
    );
    return this.links.hasWikilinks ? withoutUnresolvedWikilinks(resolved) : resolved;
  }

  private linkFor(page: Page, href: string): string | undefined {
    return isTemplate(page) ? this.renderer.readLink(page, href, "link") : this.links.urlOf(page, href);
  }

  private renderedBody(page: Page): StoredBody {
    const { log } = this.snapshot;
    const isKept = !this.renderer.isPastFirst(page);
    let traced = isKept ? this.rendered.get(page) : undefined;
    if (traced === undefined) {
      if (this.inProgress.has(page)) throw readsItself(page, [...this.inProgress]);
      this.inProgress.add(page);
      try {
        traced = log.capture(() => this.renderBody(page));
        if (isKept) this.rendered.set(page, traced);
      } finally {
        this.inProgress.delete(page);
      }
    }
    return log.replay(traced);
  }

  private renderBody(page: Page): StoredBody {
    const rendered = this.renderer.renderText(page);
    if (page.source?.format === "html") return htmlBody(rendered.text);
    const body = this.snapshot.bodies.convertRendered(page, rendered);
    for (const warning of body.facts.warnings ?? []) this.renderer.warnOfMarkdown(warning, page);
    const lineOf = linkLocator(this.renderer.readText(page));
    for (const { href } of body.facts.links ?? []) {
      const message = this.renderer.readLink(page, href, "linkFault");
      if (message !== undefined) this.snapshot.log.warn({ path: page.path, line: lineOf(href), message });
    }
    return body;
  }
}

function isTemplate(page: Page): boolean {
  return page.source?.format === "html" || page.fields.jinja === true;
}

function readsItself(page: Page, inProgress: readonly Page[]): SiteError {
  const between = inProgress.slice(inProgress.indexOf(page) + 1).map(({ label }) => label);
  return new SiteError({
    path: page.path,
    message: "this page's text reads its own content, summary, toc or word count, which it has yet to produce",
    notes: [
      between.length > 0
        ? `it does so through the text of ${between.join(" → ")}`
        : "in a loop over pages, leave this one out: {% for p in site.pages if p != page %}",
    ],
  });
}

function countOf(body: StoredBody, field: "word_count" | "reading_time"): number {
  const wordCount = body.wordCount();
  return field === "word_count" ? wordCount : readingTime(wordCount, body.facts.ideographs ?? 0);
}

function htmlBody(html: string): StoredBody {
  return {
    facts: { digests: [0, 0, 0], ideographs: countIdeographs(html) },
    wordCount: () => countWords(html),
    html: () => html,
    summary: () => firstParagraph(html),
    toc: () => [],
  };
}
