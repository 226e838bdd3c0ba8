import { TemplateObject, getItem, stringOf } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { listOf } from "./content.js";
import type { Scene } from "./scene.js";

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
    return listOf(this.scene, this.scene.ask("listed articles", this.page));
  }
}
