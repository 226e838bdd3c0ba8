import { TemplateObject, stringOf } from "../../jinja/values/index.js";
import type { Edition } from "../../site/edition.js";
import type { Page } from "../../site/page.js";
import type { TreeEntry } from "../../site/reading-order.js";
import type { Site } from "../../site/site.js";
import type { Respondent } from "../../tracking/answers.js";
import type { View } from "../../tracking/fingerprint.js";
import type { Subject } from "../../tracking/questions.js";
import type { ReadLog } from "../../tracking/read-log.js";

export interface TreeEntryHost {
  readonly log: ReadLog;
  readonly site: Site;
  view(page: Page | undefined): unknown;
  entry(edition: Edition, id: string): TreeEntryView;
}

/** An entry of `site.tree`. It goes by its id and not by its position, which shifts when another is inserted. */
export class TreeEntryView extends TemplateObject implements View, Respondent {
  private knownSubject: Subject | undefined;
  private children: { readonly of: TreeEntry; readonly views: readonly TreeEntryView[] } | undefined;

  constructor(
    private readonly host: TreeEntryHost,
    private readonly edition: Edition,
    private readonly id: string,
  ) {
    super();
  }

  get viewName(): string {
    return JSON.stringify(["tree", this.edition.config.language, this.id]);
  }

  override get typeName(): string {
    return "tree entry";
  }

  getAttribute(name: string): unknown {
    const { log } = this.host;
    if (log.isRecording) log.read((this.knownSubject ??= log.subject("value", this.viewName)), name);
    return this.answer(name);
  }

  override attributeNames(): string[] {
    return ["title", "url", "page", "children", "parent", "prev", "next"];
  }

  answer(field: string): unknown {
    const { host, edition } = this;
    // It is looked up each time, as the tree is made anew once pages have been generated.
    const entry = host.site.readingOrderOf(edition).entry(this.id);
    if (entry === undefined) return undefined;
    switch (field) {
      case "title":
      case "url":
        return entry[field];
      case "page":
        return host.view(entry.page);
      case "parent":
      case "prev":
      case "next":
        return entry[field] && host.entry(edition, entry[field].id);
      case "children":
        if (this.children?.of !== entry) {
          this.children = { of: entry, views: Object.freeze(entry.children.map(({ id }) => host.entry(edition, id))) };
        }
        return this.children.views;
      default:
        return undefined;
    }
  }

  override contains(name: unknown): boolean {
    const text = stringOf(name);
    return text !== undefined && this.getAttribute(text) !== undefined;
  }

  override toString(): string {
    return String(this.getAttribute("title"));
  }

  override repr(): string {
    return `<tree entry ${this.id}>`;
  }
}
