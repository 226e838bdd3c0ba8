import type { Marker } from "../markdown/shortcodes/marks.js";
import type { Edition } from "../site/edition.js";
import type { Page } from "../site/page.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { Lookups } from "./lookups.js";
import type { Snapshot } from "./snapshot.js";
import type { TemplateStore } from "./templates/template-store.js";

/** What is being rendered at this moment. */
export interface Scope {
  readonly edition: Edition;
  /** Undefined at the top level of an imported template, whose result many pages share. */
  readonly page: Page | undefined;
  /** Which page of the listing. */
  readonly number: number;
  /** Makes `random` choose alike in every build. It moves on with each choice. */
  seed: string | number;
  /** Present while the Jinja in a page's Markdown runs. */
  readonly marker?: Marker;
}

/** The build in progress, as the environment and its functions need it. */
export interface TemplateHost {
  readonly snapshot: Snapshot;
  readonly lookups: Lookups;
  readonly templates: TemplateStore;
  readonly scope: Scope;
  /** The view of the page whose file has this name. */
  pageAt(path: string): unknown;
  /** Gives the wikilinks in converted Markdown their URLs, and warns of those that have none. */
  resolveWikilinks(html: string): string;
  /** Passes on a warning about Markdown that Jinja gave, at the line of the page that it came from. */
  warnOfMarkdown(warning: Diagnostic, page: Page | undefined): void;
}
