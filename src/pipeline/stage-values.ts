// What each stage hands to the next. The stages know one another only through these.
import type { Output, Plan } from "../outputs/output.js";
import type { KeyLocator, Page, PageSource } from "../site/page.js";
import type { PageEdit } from "../site/patch.js";
import type { Site } from "../site/site.js";
import type { Publishing } from "../site/tree.js";
import type { Config } from "../sources/config.js";
import type { Diagnostics } from "../sources/diagnostic-list.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { SourceFile } from "../sources/walk.js";
import type { Renderer } from "../templating/renderer.js";
import type { Snapshot } from "../templating/snapshot.js";
import type { TemplateLayer } from "../templating/templates/template-files.js";
import type { DiskReads } from "./cache/disk-reads.js";
import type { HashedFiles } from "./cache/hashed-files.js";
import type { OutputRecord } from "./cache/output-records.js";
import type { BuildReport } from "./report.js";
import type { WriteRequest } from "./threads/file-writer.js";

/** The names of all the source files of a site and its themes. Layers go from the site to the last parent theme. */
export interface Scan {
  /** The files of `content/` that become pages, by name. */
  readonly pages: ReadonlyMap<string, SourceFile>;
  /** Its other files. */
  readonly assets: ReadonlyMap<string, SourceFile>;
  readonly staticLayers: readonly (readonly SourceFile[])[];
  /** The static files that win, by name. */
  readonly statics: ReadonlyMap<string, SourceFile>;
  readonly templateLayers: readonly TemplateLayer[];
  readonly dataLayers: readonly (readonly SourceFile[])[];
  readonly localeLayers: readonly (readonly SourceFile[])[];
  /** The links among the site's own sources, broken ones too. */
  readonly links: readonly SourceFile[];
  /** Each changes when a file comes, goes or moves: a page's, or any other that can be an output or a layout. */
  readonly digests: { readonly pages: number; readonly others: number };
  readonly warnings: readonly Diagnostic[];
}

/** The pages' files, as they are now. */
export interface PageFiles {
  /** The names of those whose contents are not as they were recorded. */
  readonly changed: ReadonlySet<string>;
  /** The digest of all their contents as they were recorded. */
  readonly textsBefore: number;
  /** The same digest as they are now. */
  textsNow(): number;
  sources(): PageSource[];
  /** What the model must take in, if since a server's last build that is one file. */
  onlyEdit(): PageEdit | undefined;
  /** The names of those whose text has a link that the model resolves. It takes the bodies to be converted. */
  linking(): string[];
  /** Whether it is about a changed file, where an edit can move its line and excerpt without changing any value. */
  isAboutChange(diagnostic: Diagnostic): boolean;
  /** Waits for the bodies that are being converted, and reports their faults. */
  converted(): Promise<void>;
}

export interface Loaded {
  readonly config: Config;
  readonly publishing: Publishing;
  readonly scan: Scan;
  readonly pages: PageFiles;
  readonly files: HashedFiles;
  readonly disk: DiskReads;
  /** Git's files that change with a commit, if the site uses `updated: git`. */
  readonly historyFiles: readonly string[];
  readonly locateKey: KeyLocator;
  /** Reports the front matter and data that breach a schema. It takes the model, as keys may cascade. */
  readonly enforceSchemas: (site: Site, diagnostics: Diagnostics) => void;
  /** All that templates can read, but for the model. */
  readonly readable: Omit<Snapshot, "site">;
  /** The digest of the settings, data, commit times and the names of files but for pages. NaN if there is no telling. */
  readonly surroundings: number;
  /** The same with the pages' names and front matter. */
  readonly basis: number;
}

export interface Modelled extends Loaded {
  readonly site: Site;
  readonly renderer: Renderer;
  /** While this stays the same, so does every answer that depends only on the model. Undefined if there is no telling. */
  readonly shape: number | undefined;
  /** A server's last model, if this is another. `changedPages` may differ from it in a field of their own. */
  readonly earlier: { readonly shape: number | undefined; changedPages(): Page[] } | undefined;
}

export interface Planned extends Modelled {
  readonly plan: Plan;
}

/** How an output was made: its record, but for what writing it adds. */
export type Making = Omit<OutputRecord, "hash" | "stamp">;

export type FileCheck = (path: string, record: OutputRecord) => boolean;

/** The outputs are rendered as they are asked for, so that their texts are never all in memory. */
export interface Rendered {
  readonly plan: Plan;
  readonly snapshot: Snapshot;
  /** @param holds Is offered each output whose reads still hold, and says whether its file does too. */
  outdated(holds: FileCheck): Output[];
  /** Undefined, with the fault reported, if the render fails. */
  make(output: Output): [WriteRequest, Making] | undefined;
  /** Renders what is out of date only for the faults that it may show. */
  findFaults(): void;
  /** Records today's answers. Gives the paths that were rendered, with the reasons if those are wanted. */
  commit(): Map<string, string | undefined>;
}

export interface Written extends Pick<BuildReport, "written" | "removed"> {
  /** The paths that were rendered, with the reasons if those are wanted. */
  readonly reasons: ReadonlyMap<string, string | undefined>;
  /** Whether the site has this file. */
  has(path: string): boolean;
  readonly count: number;
}
