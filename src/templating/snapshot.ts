import type { Embedded, FirstHeading, LocalLink, TocEntry } from "../markdown/converted.js";
import type { Page } from "../site/page.js";
import type { Site } from "../site/site.js";
import type { BodyText } from "../sources/body-text.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { Theme } from "../sources/themes.js";
import type { SourceFile } from "../sources/walk.js";
import type { Disk } from "../tracking/disk.js";
import type { Lookup } from "../tracking/lookups.js";
import type { ReadLog } from "../tracking/read-log.js";
import type { TemplateFiles } from "./templates/template-files.js";
import type { Translations } from "./translations.js";

/** What is known of a converted body without reading it. */
export interface BodyFacts {
  readonly digests: readonly [html: number, summary: number, toc: number];
  readonly heading?: FirstHeading;
  /** The local links, except those that `isFromRoot`. */
  readonly links?: readonly LocalLink[];
  readonly hasLinksFromRoot?: boolean;
  /** The local links of the summary, fragments included. */
  readonly summaryLinks?: readonly string[];
  readonly warnings?: readonly Diagnostic[];
  /** How many of the words are Chinese or Japanese characters. */
  readonly ideographs?: number;
}

export interface StoredBody {
  readonly facts: BodyFacts;
  html(): string;
  summary(): string;
  toc(): readonly TocEntry[];
  wordCount(): number;
}

/** What the Jinja in a page's text gave. */
export interface RenderedText extends BodyText {
  readonly embedded?: readonly Embedded[];
}

/** The bodies of the pages that have files. */
export interface BodyStore {
  /** Whether their HTML may have elements that are wrapped for a hook. */
  readonly hasHooks: boolean;
  /** The conversion of the page's Markdown as it is written. */
  converted(page: Page): StoredBody;
  /** The conversion of the Markdown that the page's Jinja gave. */
  convertRendered(page: Page, body: RenderedText): StoredBody;
  text(page: Page): BodyText;
  /** Changes whenever `text` does. */
  digest(page: Page): number | undefined;
}

/** The files that are copied or processed, and the outputs that are planned. */
export interface SiteFiles {
  /** `name` is `static/...`, where the site's file wins over its theme's, or `content/...`. */
  find(name: string): SourceFile | undefined;
  hashOfFile(file: SourceFile): number;
  hasOutput(path: string): boolean;
  hashOfOutput(path: string): number;
}

/** The site as one build sees it: all that templates can read. */
export interface Snapshot {
  /** The site's folder. */
  readonly root: string;
  /** The theme, then its parents. */
  readonly themes: readonly Theme[];
  readonly site: Site;
  readonly log: ReadLog;
  /** In milliseconds since the epoch. */
  readonly now: number;
  readonly data: ReadonlyMap<unknown, unknown>;
  readonly templates: TemplateFiles;
  readonly translations: Translations;
  readonly bodies: BodyStore;
  readonly files: SiteFiles;
  readonly disk: Disk;
  /** Those that the kinds of output and the plugins add. */
  readonly moreLookups: Readonly<Record<string, Lookup<Snapshot>>>;
}
