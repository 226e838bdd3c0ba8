import type { Diagnostics } from "../../../sources/diagnostic-list.js";
import type { Described, SchemaLoader, Schemas } from "./schema-loader.js";

const PAGES_SCHEMA = /(?:^|\/)_schema\.ya?ml$/;
const DATA_SCHEMA = /\.schema\.ya?ml$/;

/** Finds a site's schemas by their names. The code that reads them is loaded only if there is one. */
export class SchemaFiles {
  private loader: SchemaLoader | undefined;

  async load(described: Described, diagnostics: Diagnostics): Promise<Schemas> {
    const { scan, data } = described;
    const ofPages = [...scan.assets.values()].filter(({ name }) => PAGES_SCHEMA.test(name));
    const ofData = [...data.files.values()].map(({ file }) => file).filter(({ name }) => DATA_SCHEMA.test(name));
    if (ofPages.length + ofData.length === 0) return { assets: scan.assets, digest: 0, enforce: () => {} };
    this.loader ??= new (await import("./schema-loader.js")).SchemaLoader();
    return this.loader.load({ ofPages, ofData }, described, diagnostics);
  }
}
