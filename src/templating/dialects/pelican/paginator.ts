import { TemplateRuntimeError } from "../../../jinja/index.js";
import { TemplateObject, repr, toText } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { outputPathOf } from "../../../site/routes.js";
import type { PageView } from "../../views/page-view.js";
import { listOf } from "./content.js";
import type { Scene } from "./scene.js";

/** Each is worked out when it is read, so that only that is recorded. */
export type Getters = Readonly<Record<string, () => unknown>>;

class Attributes extends TemplateObject {
  constructor(
    private readonly kind: string,
    private readonly getters: Getters,
  ) {
    super();
  }

  override get typeName(): string {
    return this.kind;
  }

  getAttribute(name: string): unknown {
    return Object.hasOwn(this.getters, name) ? this.getters[name]?.() : undefined;
  }

  override attributeNames(): string[] {
    return Object.keys(this.getters);
  }
}

/**
 * `articles_page`, `articles_paginator` and their kin, for the page `current` of a listing.
 * @param isReversed Whether the oldest comes first.
 */
export function paginationOf(
  scene: Scene,
  listing: Page,
  current: number,
  name: string,
  isReversed: () => boolean,
): Getters {
  const { views, snapshot } = scene.host;
  const view = views.view(listing);
  const pageCount = (): number => view.internal("count") as number;
  const count = (): number => scene.ask("number of articles", listing);
  const items = (number: number): Page[] =>
    (view.internal("items", number) as readonly PageView[]).map(({ page }) => page);
  const size = (): number => scene.ask("page size", listing) ?? count();
  const urlOf = (number: number): string =>
    toText(view.internal("urlOfPage", number)).slice(snapshot.site.config.basePath.length);
  const articlesOn = (number: number): readonly Page[] =>
    isReversed()
      ? scene
          .ask("listed articles", listing)
          .toReversed()
          .slice((number - 1) * size(), number * size())
      : items(number);
  const hasNext = (number: number): boolean => view.internal("urlOfPage", number + 1) !== undefined;

  const pageAt = (number: unknown): Attributes => {
    if (typeof number !== "number") throw new TemplateRuntimeError(`a page's number cannot be ${repr(number)}`);
    return new Attributes("Page", {
      number: () => number,
      object_list: () => listOf(scene, articlesOn(number)),
      paginator: () => paginator,
      url: () => urlOf(Math.min(Math.max(number, 1), hasNext(number - 1) ? number : pageCount())) || "index.html",
      save_as: () => outputPathOf(urlOf(number)),
      has_next: () => () => hasNext(number),
      has_previous: () => () => number > 1,
      has_other_pages: () => () => hasNext(1),
      next_page_number: () => () => number + 1,
      previous_page_number: () => () => number - 1,
      start_index: () => () => Math.min((number - 1) * size() + 1, count()),
      end_index: () => () => Math.min(number * size(), count()),
    });
  };
  const paginator: Attributes = new Attributes("Paginator", {
    count,
    per_page: size,
    num_pages: pageCount,
    page_range: () => Array.from({ length: pageCount() }, (_, index) => index + 1),
    object_list: () => listOf(scene, scene.ask("listed articles", listing)),
    page: () => pageAt,
  });
  return {
    [`${name}_paginator`]: () => paginator,
    [`${name}_page`]: () => pageAt(current),
    [`${name}_previous_page`]: () => (current > 1 ? pageAt(current - 1) : null),
    [`${name}_next_page`]: () => (hasNext(current) ? pageAt(current + 1) : null),
  };
}
