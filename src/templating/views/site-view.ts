import type { Edition } from "../../site/edition.js";
import { type DictViewHost, RootView } from "./dict-view.js";
import type { TreeEntryHost } from "./tree-entry-view.js";

type Field = (edition: Edition, host: TreeEntryHost) => unknown;

/** These are worked out when first read, and yield to a setting of the same name. */
const YIELDING_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  [
    "tree",
    (edition, host) =>
      Object.freeze(host.site.readingOrderOf(edition).entries.map(({ id }) => host.entry(edition, id))),
  ],
  ["has_nav", ({ config }) => config.nav !== undefined],
]);

/** `site`, in one language. */
export class SiteView extends RootView {
  private readonly computed = new Map<string, unknown>();

  constructor(
    private readonly views: DictViewHost & TreeEntryHost,
    private readonly edition: Edition,
  ) {
    const entries = new Map<unknown, unknown>(edition.config.values);
    entries.set("home", edition.home).set("pages", edition.pages);
    entries.set("taxonomies", new Map(edition.taxonomies.map((taxonomy) => [taxonomy.key, taxonomy])));
    super(views, entries, () => ["site", edition.config.language]);
  }

  override unlistedKeys(): Iterable<string> {
    return YIELDING_FIELDS.keys();
  }

  override answer(name: string): unknown {
    const setting = super.answer(name);
    const field = setting === undefined ? YIELDING_FIELDS.get(name) : undefined;
    if (field === undefined) return setting;
    if (!this.computed.has(name)) this.computed.set(name, field(this.edition, this.views));
    return this.computed.get(name);
  }
}
