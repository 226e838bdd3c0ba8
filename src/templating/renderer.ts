import type { Variables } from "../jinja/index.js";
import { checkDefined, toArray } from "../jinja/values/index.js";
import { protectCode, restoreCode } from "../markdown/literal-code.js";
import { Marker } from "../markdown/shortcodes/marks.js";
import type { Page } from "../site/page.js";
import type { BodyText } from "../sources/body-text.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { Respondent } from "../tracking/answers.js";
import { readOnly } from "../tracking/fingerprint.js";
import type { Subject } from "../tracking/questions.js";
import { type BodyRenderer, Bodies } from "./bodies.js";
import type { Engines } from "./engines.js";
import { applyHooks } from "./hooks.js";
import type { TemplateHost, Scope } from "./host.js";
import { type Lookups, lookupsIn } from "./lookups.js";
import { placeInSource } from "./markdown-warnings.js";
import { markingWith } from "./shortcodes.js";
import type { RenderedText, Snapshot } from "./snapshot.js";
import { TemplateStore } from "./templates/template-store.js";
import { TextLinks } from "./text-links.js";
import type { ValuePath } from "./views/dict-view.js";
import { PaginatorView } from "./views/paginator-view.js";
import { SiteViews } from "./views/site-views.js";

export const SHORTCODES = "shortcodes.html";
const JINJA_SYNTAX = /\{[{%#]/;

/** Runs the templates of one build. All that it reads goes into the log. */
export class Renderer implements TemplateHost, BodyRenderer {
  readonly lookups: Lookups;
  readonly bodies: Bodies;
  readonly views: SiteViews;
  readonly templates: TemplateStore;
  /** The pages' texts that were run as templates, by path, for placing their errors. */
  readonly pageTexts = new Map<string, Page>();
  scope: Scope;

  constructor(
    readonly snapshot: Snapshot,
    readonly engines: Engines,
  ) {
    const links = new TextLinks(snapshot);
    this.lookups = lookupsIn({ ...snapshot, links });
    this.bodies = new Bodies(snapshot, links, this);
    this.views = new SiteViews(snapshot, this.bodies);
    this.templates = new TemplateStore(snapshot, this.lookups, {
      language: () => this.scope.edition.config.language,
      apartFromPage: (seed, work) =>
        this.within({ ...this.scope, page: undefined, number: 1, seed, marker: undefined }, work),
    });
    this.scope = { edition: snapshot.site.main, page: undefined, number: 1, seed: "" };
    engines.environment.host = this;
    Object.assign(engines.environment.globals, { data: this.views.data, now: this.views.now });
    this.showSite();
  }

  /** Renders a page through a layout or, if it has none, its own file. `number` counts the pages of a listing. */
  renderPage(page: Page, layout: string | undefined, number: number): string {
    if (layout !== undefined) {
      const { environment, dialect } = this.engines;
      const html = this.inLayout(page, layout, number, (context) => environment.getTemplate(layout).render(context));
      return dialect?.finish?.(html, page, this.snapshot.site) ?? html;
    }
    const render = (context: Variables): string => {
      const { text } = this.readText(page);
      // Jinja drops one newline from the end of a template, and a text file should keep its own.
      return this.run(page, page.source?.format === "text" && text.endsWith("\n") ? `${text}\n` : text, context);
    };
    // The template that it extends is a theme's, and needs the variables of that theme's dialect.
    const isLayout = page.source?.hasParent === true && page.item === undefined && page.listing === undefined;
    return isLayout ? this.inLayout(page, "page.html", number, render) : this.asPage(page, number, render);
  }

  renderText(page: Page): RenderedText {
    const { text, firstLine, origins } = this.readText(page);
    if (!JINJA_SYNTAX.test(text)) return { text, firstLine, origins };
    const marker = new Marker();
    const rendered = this.asPage(page, this.isPastFirst(page) ? this.scope.number : 1, (context) => {
      if (page.source?.format !== "markdown") return this.run(page, text, context);
      const source = protectCode(this.engines.markdown(), text);
      return this.within({ ...this.scope, marker }, () =>
        restoreCode(this.run(page, source, { ...this.shortcodesWith(context), ...context, ...markingWith(marker) })),
      );
    });
    return { text: rendered, firstLine, embedded: marker.embedded };
  }

  renderHooks(page: Page, html: string): string {
    return this.asPage(page, 1, (context) => applyHooks(html, this.engines.environment, context));
  }

  isPastFirst(page: Page): boolean {
    return this.scope.page === page && this.scope.number > 1;
  }

  readLink(page: Page, href: string, question: "link" | "linkFault"): string | undefined {
    return this.views.view(page).internal(question, href) as string | undefined;
  }

  resolveWikilinks(html: string): string {
    return this.bodies.resolveWikilinks(this.scope.page ?? this.scope.edition.home, html);
  }

  warnOfMarkdown(warning: Diagnostic, page: Page | undefined): void {
    this.snapshot.log.warn(placeInSource(warning, page?.path, page?.source && this.readText(page)));
  }

  pageAt(path: string): unknown {
    const id = this.lookups.read("page", path);
    return id === undefined ? undefined : this.views.view(this.snapshot.site.page(id));
  }

  /** Renders a template that is a value of the page's front matter. */
  expand(page: Page, source: string): string {
    return this.asPage(page, 1, (context) => this.engines.inlineTemplate(source).render(context));
  }

  /** The items of an expression that is a value of the page's front matter. */
  evaluate(page: Page, expression: string): readonly unknown[] {
    const evaluate = this.engines.environment.compileExpression(expression, { undefinedToNone: false });
    return this.asPage(page, 1, (context) => {
      const value = evaluate(context);
      checkDefined(value);
      return readOnly([...toArray(value)]);
    });
  }

  respondentFor({ kind, name }: Subject): Respondent | undefined {
    switch (kind) {
      case "page":
        return this.views.view(this.snapshot.site.page(name));
      case "value":
        return this.views.dictAt(JSON.parse(name) as ValuePath);
      case "lookup":
        return this.lookups.respondent(name);
      case "now":
        return this.views.now;
    }
  }

  /** Called whenever the model has changed under the views. */
  forget(): void {
    this.lookups.forget();
    this.bodies.forget();
    this.views.forgetEditions();
    this.templates.forgetModules();
    this.showSite();
  }

  readText(page: Page): BodyText {
    this.views.view(page).internal("text");
    return this.snapshot.bodies.text(page);
  }

  private run(page: Page, source: string, context: Variables): string {
    const name = page.path ?? page.label;
    this.pageTexts.set(name, page);
    return this.engines.pageTemplate(source, name, page.source?.format === "markdown").render(context);
  }

  private shortcodesWith(context: Variables): Variables {
    if (this.lookups.read("template", SHORTCODES) === undefined) return {};
    return Object.fromEntries(this.engines.environment.getTemplate(SHORTCODES).makeModule(context).exports);
  }

  /** Runs `work` with the variables that the page's templates get, and with `site` in its language. */
  asPage<T>(page: Page, number: number, work: (context: Variables) => T): T {
    const view = this.views.view(page);
    const context: Variables = { page: view };
    if (page.listing !== undefined) context["paginator"] = new PaginatorView(view, number);
    if (page.item !== undefined) {
      Object.defineProperty(context, page.fields.as ?? "item", { value: view.internal("item"), enumerable: true });
    }
    const scope = { edition: this.snapshot.site.editionOf(page), page, number, seed: page.id };
    return this.within(scope, () => this.templates.isolated(() => work(context)));
  }

  /** The same for a layout, which has other variables if its theme is in a dialect. */
  inLayout<T>(page: Page, layout: string, number: number, work: (context: Variables) => T): T {
    return this.asPage(page, number, (own) => work(this.engines.dialect?.variables(this, page, layout, number) ?? own));
  }

  private within<T>(scope: Scope, work: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    if (scope.edition !== outer.edition) this.showSite();
    try {
      return work();
    } finally {
      this.scope = outer;
      if (scope.edition !== outer.edition) this.showSite();
    }
  }

  private showSite(): void {
    this.engines.environment.globals["site"] = this.views.siteIn(this.scope.edition);
  }
}
