import { TemplateObject } from "../../jinja/values/index.js";
import type { Asset } from "../../site/page.js";
import type { View } from "../../tracking/fingerprint.js";

/** One of `page.assets`. It prints as its URL. */
export class AssetView extends TemplateObject implements View {
  constructor(
    readonly asset: Asset,
    private readonly url: string,
  ) {
    super();
  }

  /** All that it can tell is in its name, so it has no reads to record. */
  get viewName(): string {
    return JSON.stringify([this.asset.source, this.asset.name, this.url]);
  }

  override get typeName(): string {
    return "asset";
  }

  getAttribute(name: string): unknown {
    if (name === "url") return this.url;
    return name === "name" || name === "source" ? this.asset[name] : undefined;
  }

  override attributeNames(): string[] {
    return ["url", "name", "source"];
  }

  override equals(other: unknown): boolean {
    return other instanceof AssetView && other.viewName === this.viewName;
  }

  override hashKey(): string {
    return this.viewName;
  }

  override toString(): string {
    return this.url;
  }
}
