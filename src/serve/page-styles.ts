import { BUNDLE_FOLDER } from "../outputs/bundle/bundling.js";
import { digestText } from "../sources/digest.js";

const LINK = /<link\s[^<>]*>/gi;
const VERSION = /(?<=\.css)\?v=[\da-f]+/i;
const BUNDLE_NAME = new RegExp(String.raw`(?<=/${BUNDLE_FOLDER}/)([\w.%-]+)-[A-Z\d]{8}\.css`);
const INTEGRITY = /sha384-[\w+/]+/;

/** A page, taken apart from the versions of its stylesheets, which a tab can swap in place. */
export interface PageStyles {
  /** Of all else in it. */
  readonly digest: number;
  /** The bundled stylesheets that it links, in order. */
  readonly bundles: readonly { readonly name: string; readonly integrity: string | undefined }[];
}

export function stylesOf(page: Buffer): PageStyles {
  const bundles: PageStyles["bundles"][number][] = [];
  const rest = page.toString("latin1").replace(LINK, (link) => {
    const name = BUNDLE_NAME.exec(link)?.[0];
    if (name === undefined) return link.replace(VERSION, "");
    bundles.push({ name, integrity: INTEGRITY.exec(link)?.[0] });
    return link.replace(BUNDLE_NAME, "$1").replace(INTEGRITY, "");
  });
  return { digest: digestText(rest), bundles };
}
