import type { Page } from "../../../site/page.js";
import { urlOfRoute } from "../../../site/routes.js";
import type { DialectHost } from "../dialect.js";
import { Content } from "./content.js";
import { Group } from "./group.js";
import { type Answer, type Question, answer, nameOf } from "./questions.js";
import { PelicanSettings } from "./settings.js";

/** Pelican's objects for one build. Renders share them, so they keep no answer: each read is recorded anew. */
export class Scene {
  private readonly answers = new Map<string, unknown>();
  private readonly contents = new Map<Page, Content>();
  private readonly groups = new Map<Page, Group>();
  private readonly lists = new WeakMap<readonly Page[], readonly Content[]>();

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

  content(page: Page): Content {
    let content = this.contents.get(page);
    if (content === undefined) this.contents.set(page, (content = new Content(this, page)));
    return content;
  }

  group(page: Page): Group {
    let group = this.groups.get(page);
    if (group === undefined) this.groups.set(page, (group = new Group(this, page)));
    return group;
  }

  list(pages: readonly Page[]): readonly Content[] {
    let list = this.lists.get(pages);
    if (list === undefined) this.lists.set(pages, (list = Object.freeze(pages.map((page) => this.content(page)))));
    return list;
  }
}
