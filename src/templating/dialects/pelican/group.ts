import { TemplateObject, stringOf, toText } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { outputPathOf } from "../../../site/routes.js";
import { termSlug } from "../../../site/slug.js";
import { ascending } from "./roles.js";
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
