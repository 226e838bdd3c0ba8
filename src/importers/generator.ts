import type { Source } from "../sources/source.js";
import type { Keys } from "./keys.js";
import type { Copy, OldFolder } from "./old-folder.js";

/** Another static site generator, whose sites we can read. */
export interface Generator {
  readonly name: string;
  /** The file that marks such a site, as messages name it. */
  readonly mark: string;
  recognises(folder: OldFolder): boolean;
  read(folder: OldFolder): OldSite;
}

/** A site in our terms, with the routes that its generator gave it. */
export interface OldSite {
  /** For site.yaml. */
  readonly settings: Keys;
  readonly pages: readonly OldPage[];
  readonly taxonomies: readonly OldTaxonomy[];
  /** By their paths in the new site. */
  readonly files: ReadonlyMap<string, Contents>;
}

/** Text, or a file of the old folder to copy. */
export type Contents = string | Copy;

export interface OldPage {
  /** Its file in the old folder, or the file whose settings call for it. */
  readonly path: string;
  /** Its place in `content/`, without language or extension: `log/thaw`, `log/_index`. */
  readonly name: string;
  /** Undefined for the main language. */
  readonly language?: string | undefined;
  readonly route: string;
  /** The front matter that has a meaning for us, under our names. */
  readonly known: KnownKeys;
  /** The front matter that is the author's own. */
  readonly own?: Keys;
  readonly body?: string;
  readonly isHtml?: boolean;
}

/** A page whose text still has the generator's tags, which need the routes of all the others. */
export interface UnconvertedPage extends OldPage {
  readonly source: Source;
}

export interface KnownKeys extends Keys {
  readonly draft?: boolean | undefined;
  readonly render?: boolean | undefined;
  readonly aliases?: readonly string[] | undefined;
}

/** Pages hold its terms under `name` in their known keys. */
export interface OldTaxonomy {
  readonly name: string;
  /** Where a term's page was, or the list of terms if none is given. Undefined if there was no such page. */
  routeOf(term: string | undefined, language: string | undefined): string | undefined;
  /** Front matter for the page of a term that has `count` pages. */
  termKeys?(route: string, count: number): KnownKeys;
}
