import { TemplateObject, getItem, stringOf, toText } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { outputPathOf } from "../../../site/routes.js";
import { termSlug } from "../../../site/slug.js";
import { ascending } from "./blog.js";
import { inHtml } from "./html.js";
import { pageNameOf } from "./paths.js";
import type { Scene } from "./scene.js";

const FIELDS = new Map<string, (scene: Scene, page: Page) => unknown>([
  ["name", (scene, page) => inHtml(toText(scene.field(page, "title")))],
  ["slug", (scene, page) => scene.field(page, "slug")],
  ["url", (scene, page) => scene.urlOf(page)],
  ["save_as", (scene, page) => outputPathOf(scene.urlOf(page))],
  ["page_name", (scene, page) => pageNameOf(scene.urlOf(page))],
]);

/** A tag, a category or an author. It equals any spelling of its name. */
export class Group extends TemplateObject {
  /** @param page Undefined for the author of an article that has none, who is false and has a blank name. */
  constructor(
    private readonly scene: Scene,
    private readonly page: Page | undefined,
  ) {
    super();
  }

  getAttribute(name: string): unknown {
    const field = FIELDS.get(name);
    return field && (this.page === undefined ? "" : field(this.scene, this.page));
  }

  override attributeNames(): Iterable<string> {
    return FIELDS.keys();
  }

  override isTruthy(): boolean {
    return this.page !== undefined;
  }

  override equals(other: unknown): boolean {
    return this.compare(other) === 0;
  }

  override compare(other: unknown): number | undefined {
    if (other instanceof Group) return ascending(this.hashKey(), other.hashKey());
    const name = stringOf(other);
    if (name === undefined) return undefined;
    return name === this.toString() ? 0 : ascending(this.hashKey(), termSlug(name));
  }

  override hashKey(): string {
    return toText(this.getAttribute("slug"));
  }

  override toString(): string {
    return toText(this.getAttribute("name"));
  }
}

/** A group's articles. Most menus pass over them, and so need no rendering when they change. */
export class GroupArticles extends TemplateObject {
  constructor(
    private readonly scene: Scene,
    private readonly page: Page,
  ) {
    super();
  }

  override get typeName(): string {
    return "list";
  }

  getAttribute(): undefined {
    return undefined;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.articles.values();
  }

  override getItem(key: unknown): unknown {
    return stringOf(key) === undefined ? getItem(this.articles, key) : undefined;
  }

  override size(): number {
    return this.scene.ask("number of articles", this.page);
  }

  private get articles(): readonly unknown[] {
    return this.scene.list(this.scene.ask("listed articles", this.page));
  }
}
