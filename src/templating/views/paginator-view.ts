import { TemplateObject } from "../../jinja/values/index.js";
import type { PageView } from "./page-view.js";

/** `paginator`: one page of a listing. */
export class PaginatorView extends TemplateObject {
  constructor(
    private readonly listing: PageView,
    private readonly number: number,
  ) {
    super();
  }

  override get typeName(): string {
    return "paginator";
  }

  override attributeNames(): string[] {
    return ["items", "number", "count", "urls", "prev_url", "next_url"];
  }

  getAttribute(name: string): unknown {
    const { listing, number } = this;
    switch (name) {
      case "number":
        return number;
      case "items":
        return listing.internal("items", number);
      case "count":
      case "urls":
        return listing.internal(name);
      case "prev_url":
        return listing.internal("urlOfPage", number - 1);
      case "next_url":
        return listing.internal("urlOfPage", number + 1);
      default:
        return undefined;
    }
  }
}
