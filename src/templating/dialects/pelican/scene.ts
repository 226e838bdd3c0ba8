import type { Page } from "../../../site/page.js";
import { urlOfRoute } from "../../../site/routes.js";
import type { DialectHost } from "../dialect.js";
import { type Answer, type Question, answer, nameOf } from "./questions.js";
import { PelicanSettings } from "./settings.js";

/** What Pelican's objects read, in one build. Renders share them, so they keep no answer: each read is recorded anew. */
export class Scene {
  /** The objects for each list of pages, which is costly to make anew for every page that shows it. */
  readonly lists = new WeakMap<readonly Page[], readonly unknown[]>();
  private readonly answers = new Map<string, unknown>();

  constructor(readonly host: DialectHost) {}

  ask<Name extends Question>(question: Name, page: Page, detail = ""): Answer<Name> {
    const name = nameOf(question, page, detail);
    this.host.lookups.note("pelican", name);
    if (!this.answers.has(name)) this.answers.set(name, answer(this.host.snapshot.site, question, page, detail));
    return this.answers.get(name) as Answer<Name>;
  }

  /** One of the fields that our own templates see. */
  field(page: Page, name: string): unknown {
    return this.host.views.view(page).getAttribute(name);
  }

  /** Those in the page's language. */
  settingsOf(page: Page): PelicanSettings {
    const edition = this.host.snapshot.site.editionOf(page);
    const values = this.host.views.siteIn(edition);
    return new PelicanSettings(edition.config, edition.home.route, (key) => values.get(key));
  }

  /** From SITEURL. */
  urlOf(page: Page): string {
    return urlOfRoute("", this.ask("route", page));
  }
}
