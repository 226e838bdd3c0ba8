import { TemplateObject, getItem, stringOf } from "../../jinja/values/index.js";
import type { FirstHeading } from "../../markdown/converted.js";
import type { Page } from "../../site/page.js";
import type { Respondent } from "../../tracking/answers.js";
import type { View } from "../../tracking/fingerprint.js";
import type { Subject } from "../../tracking/questions.js";
import type { ReadLog } from "../../tracking/read-log.js";
import { type FieldHost, LISTING_FIELDS, fieldNamesOf, fieldOf } from "./page-fields.js";

const BODY_FIELDS = ["content", "summary", "toc", "word_count", "reading_time"] as const;

export type BodyField = (typeof BODY_FIELDS)[number];

/** The parts of a page that come from its body, which are costly to produce but cheap to compare. */
export interface PageBodies {
  value(page: Page, field: BodyField): unknown;
  /** Something that changes whenever the value does. */
  answer(page: Page, field: BodyField): unknown;
  firstHeading(page: Page): FirstHeading | undefined;
  textDigest(page: Page): unknown;
  readonly links: {
    urlOf(page: Page, href: string): string | undefined;
    faultOf(page: Page, href: string): string | undefined;
  };
  backlinksOf(page: Page): readonly Page[];
}

export interface PageViewHost extends FieldHost {
  readonly log: ReadLog;
  readonly bodies: PageBodies;
}

/** What the generator itself asks of a page, which templates cannot. */
export type InternalField = keyof typeof LISTING_FIELDS | "text" | "link" | "linkFault" | "item";

/** A page as templates see it. Each field that they read is recorded. */
export class PageView extends TemplateObject implements View, Respondent {
  private knownSubject: Subject | undefined;
  /** The answers that take a pass over a listing. Each of its pages may ask, so the work would grow as their square. */
  private kept: Map<string, unknown> | undefined;

  constructor(
    private readonly host: PageViewHost,
    readonly page: Page,
  ) {
    super();
  }

  get viewName(): string {
    return this.page.id;
  }

  override get typeName(): string {
    return "page";
  }

  getAttribute(name: string): unknown {
    this.read(name);
    if (isBodyField(name)) return this.host.bodies.value(this.page, name);
    return passesOverListing(name) ? this.answer(name) : fieldOf(this.page, name, this.host);
  }

  override attributeNames(): string[] {
    return [...fieldNamesOf(this.page, this.host.site), ...BODY_FIELDS];
  }

  internal(name: InternalField, argument: string | number = ""): unknown {
    const field = `\0${name} ${argument}`;
    this.read(field);
    return this.answer(field);
  }

  answer(field: string): unknown {
    const { host, page } = this;
    if (isBodyField(field)) return host.bodies.answer(page, field);
    if (passesOverListing(field)) return this.once(field, () => fieldOf(page, field, host));
    if (!field.startsWith("\0")) return fieldOf(page, field, host);
    const [name, argument] = splitInternalField(field);
    if (name === "text") return host.bodies.textDigest(page);
    if (name === "item") return host.item(page);
    if (name === "link") return host.bodies.links.urlOf(page, argument);
    if (name === "linkFault") return host.bodies.links.faultOf(page, argument);
    if (name === "urls") return this.once(field, () => LISTING_FIELDS.urls(page, host));
    return LISTING_FIELDS[name](page, host, Number(argument));
  }

  override contains(name: unknown): boolean {
    const text = stringOf(name);
    return text !== undefined && this.getAttribute(text) !== undefined;
  }

  /** By title, so that pages can be sorted, and grouped by their parent. */
  override compare(other: unknown): number | undefined {
    if (!(other instanceof PageView)) return undefined;
    const [own, its] = [this, other].map((view) => `${view.toString().toLowerCase()}\0${view.page.id}`) as [
      string,
      string,
    ];
    return Number(own > its) - Number(own < its);
  }

  override toString(): string {
    return String(this.getAttribute("title"));
  }

  override repr(): string {
    return `<page ${this.page.id}>`;
  }

  private once(field: string, work: () => unknown): unknown {
    // While the model is being made nothing has a listing, and an answer may yet change.
    if (this.page.listing === undefined) return work();
    this.kept ??= new Map();
    if (!this.kept.has(field)) this.kept.set(field, work());
    return this.kept.get(field);
  }

  private read(field: string): void {
    const { log } = this.host;
    if (log.isRecording) log.read((this.knownSubject ??= log.subject("page", this.page.id)), field);
  }
}

/** `site.taxonomies.tags`, which can also be used as the list of its terms. */
export class TaxonomyView extends PageView {
  [Symbol.iterator](): Iterator<unknown> {
    return this.terms.values();
  }

  override getItem(key: unknown): unknown {
    return stringOf(key) === undefined ? getItem(this.terms, key) : undefined;
  }

  override contains(term: unknown): boolean {
    return this.terms.includes(term);
  }

  override size(): number {
    return this.terms.length;
  }

  override isTruthy(): boolean {
    return this.size() > 0;
  }

  private get terms(): readonly unknown[] {
    return this.getAttribute("pages") as readonly unknown[];
  }
}

export function splitInternalField(field: string): [name: InternalField, argument: string] {
  const space = field.indexOf(" ");
  return [field.slice(1, space) as InternalField, field.slice(space + 1)];
}

/** Whether the answer can change when nothing but the text below some page's front matter has. */
export function dependsOnBody(field: string): boolean {
  return isBodyField(field) || field === "title_in_content" || field.startsWith("\0text");
}

function passesOverListing(name: string): boolean {
  return name === "feeds" || name === "feed_url" || name === "has_posts";
}

function isBodyField(name: string): name is BodyField {
  return name === "content" || name === "summary" || name === "toc" || name === "word_count" || name === "reading_time";
}
