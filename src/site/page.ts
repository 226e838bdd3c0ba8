import type { Moment } from "../sources/dates.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { FrontMatter } from "../sources/page-fields.js";
import type { Format } from "./content-name.js";

/** `braces` has a script, and `{{` or `{#` that are not meant for Jinja. `doubtful` has a script, and may well be Jinja. */
export type DemoKind = "plain" | "braces" | "doubtful";

/** What the model needs to know of a page's file. The body stays out of it, so that it need not be in memory. */
export interface PageSource {
  /** Within `content/`. */
  readonly name: string;
  /** From the site's folder, where that is not `content/` and the name. */
  readonly path?: string;
  readonly format: Format;
  readonly frontMatter: FrontMatter;
  /** The text of its first heading, if its own front matter has no title. */
  readonly heading: string | undefined;
  /** Whether it is a template that extends another, and so brings its own layout. */
  readonly hasParent?: boolean;
  /** Set for an `.html` file that shows no sign of being a page. */
  readonly demo?: DemoKind;
  /** The time of its last commit, if the site uses `updated: git`. */
  readonly committed?: Moment;
}

/** `file` is the output of a `.jinja` template. Neither it nor the `404` page is in any listing. */
export type PageKind = "home" | "section" | "page" | "taxonomy" | "term" | "file" | "404";

/** A file of `content/` that is copied as it is. */
export interface Asset {
  /** Within `content/`. */
  readonly source: string;
  /** Within the folder of the page that it belongs to. */
  readonly name: string;
  readonly route: string;
}

/** What a page lists, and where each page of the listing goes. */
export interface Listing {
  readonly items: readonly unknown[];
  /** Undefined if all the items are on one page. */
  readonly size: number | undefined;
  readonly routes: readonly string[];
}

const NONE: readonly never[] = Object.freeze([]);

export class Page {
  title = "";
  slug = "";
  route = "";
  date: Moment | undefined;
  /** The page's own front matter over what cascades to it. */
  fields: FrontMatter = {};
  parent: Page | undefined;
  prev: Page | undefined;
  next: Page | undefined;
  /** A section's own pages, a taxonomy's terms, or a term's pages. */
  pages: readonly Page[] = NONE;
  sections: readonly Page[] = NONE;
  /** The term pages that it is filed under, in written order. */
  terms: readonly Page[] = NONE;
  assets: readonly Asset[] = NONE;
  translations: readonly Page[] = NONE;
  listing: Listing | undefined;
  /** Whether its file is the main language's, for want of a translation. */
  isFallback = false;
  /** What a `for_each` made this page from. */
  item: { readonly index: number; readonly value: unknown } | undefined;

  /**
   * @param key Its place among the sources, which is the same in each language.
   * @param id Names it among all pages, from one build to the next.
   */
  constructor(
    public kind: PageKind,
    readonly lang: string,
    public key: string,
    readonly source: PageSource | undefined,
    public id: string = source?.name ?? `${lang}:${kind}:${key}`,
  ) {}

  get isRendered(): boolean {
    return this.fields.render !== false;
  }

  /** Also true of an ordinary page whose permalink puts it there. */
  get isNotFound(): boolean {
    return this.route === "404.html" || this.route === `${this.lang}/404.html`;
  }

  /** From the front matter or the first heading. */
  get writtenTitle(): string | undefined {
    return this.fields.title ?? (this.source?.heading || undefined);
  }

  get updated(): Moment | undefined {
    return this.fields.updated === "git" ? this.source?.committed : this.fields.updated;
  }

  get isListing(): boolean {
    return this.kind === "home" || this.kind === "section" || this.kind === "taxonomy" || this.kind === "term";
  }

  /** From the home page down to the parent. */
  get ancestors(): Page[] {
    return this.parent === undefined ? [] : [...this.parent.ancestors, this.parent];
  }

  /** Its file, from the site's folder. */
  get path(): string | undefined {
    return this.source && (this.source.path ?? `content/${this.source.name}`);
  }

  /** How messages name it. */
  get label(): string {
    if (this.source !== undefined) {
      const item = this.item === undefined ? "" : ` (item ${this.item.index + 1})`;
      return `${this.path}${item}${this.isFallback ? ` (shown in ${this.lang})` : ""}`;
    }
    return this.kind === "home" && this.route === "" ? "the home page" : `the ${this.kind} /${this.route}`;
  }
}

/** Reports a fault in a page's front matter, whether `key` is its own or cascades to it. */
export type PageFault = (page: Page, key: keyof FrontMatter, message: string) => void;

/** Places a message at the line where a page's key is written, in its own file or in a section's cascade. */
export type KeyLocator = (page: Page, key: keyof FrontMatter, message: string) => Diagnostic;
