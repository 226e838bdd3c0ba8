import type { KeyLocator, Page, PageKind } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Dialect } from "../../templating/dialects/dialect.js";
import { describeMissingTemplate } from "../../templating/templates/template-errors.js";
import type { TemplateFiles } from "../../templating/templates/template-files.js";

/** The first that exists is used. */
const USUAL_LAYOUTS: Readonly<Record<PageKind, readonly [string, ...string[]]>> = {
  home: ["index.html", "section.html"],
  section: ["section.html"],
  taxonomy: ["taxonomy.html", "section.html"],
  term: ["term.html", "section.html"],
  page: ["page.html"],
  file: ["page.html"],
  404: ["page.html"],
};

/** Chooses the template that each page is rendered through. */
export class Layouts {
  private readonly existing = new Map<string, boolean>();
  private readonly warnedOf = new Set<string>();

  constructor(
    private readonly templates: TemplateFiles,
    private readonly locate: KeyLocator,
    private readonly diagnostics: Diagnostics,
    private readonly dialect: Dialect | undefined,
  ) {}

  has(name: string): boolean {
    let exists = this.existing.get(name);
    if (exists === undefined) this.existing.set(name, (exists = this.templates.has(name)));
    return exists;
  }

  /** Undefined, with the fault reported, if the template that the page must have is missing. */
  layoutOf(page: Page, site: Site): string | undefined {
    const { template, layout } = page.fields;
    if (template !== undefined) {
      if (this.has(template)) return template;
      this.diagnostics.fail(this.locate(page, "template", this.describeMissing([template])), page.label);
      return undefined;
    }
    const named = layout === undefined ? undefined : [`${layout}.html`, layout].find((name) => this.has(name));
    if (named !== undefined) return named;
    const names = this.dialect?.layoutsOf(page, site) ?? USUAL_LAYOUTS[page.kind];
    const usual = names.find((name) => this.has(name));
    if (usual === undefined) {
      this.diagnostics.fail({ message: this.describeMissing([names[0]], false) }, page.label);
    } else if (layout !== undefined && !this.warnedOf.has(layout)) {
      this.warnedOf.add(layout);
      const message = `there is no template "${layout}.html", so pages with "layout: ${layout}" get the usual one`;
      this.diagnostics.warn(this.locate(page, "layout", message));
    }
    return usual;
  }

  private describeMissing(names: readonly string[], mayBeMisspelt = true): string {
    return describeMissingTemplate(names, mayBeMisspelt ? this.templates.names() : []);
  }
}
