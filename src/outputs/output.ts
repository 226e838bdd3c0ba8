import type { KeyLocator, Page } from "../site/page.js";
import type { Site } from "../site/site.js";
import type { Diagnostics } from "../sources/diagnostic-list.js";
import type { SourceFile } from "../sources/walk.js";
import type { Dialect } from "../templating/dialects/dialect.js";
import type { SiteEnvironment } from "../templating/environment.js";
import type { Renderer } from "../templating/renderer.js";
import type { Snapshot } from "../templating/snapshot.js";
import type { TemplateFiles } from "../templating/templates/template-files.js";
import type { Lookup } from "../tracking/lookups.js";
import type { FileRequest } from "../tracking/read-log.js";

/** One kind of output. Its files are planned from the model, or else follow from what was rendered. */
export interface OutputKind {
  plan?(planning: Planning): void;
  /** The global functions by which templates ask for its files. */
  functions?(environment: SiteEnvironment): Record<string, unknown>;
  /** The questions that those functions record, besides the usual ones. */
  readonly lookups?: Readonly<Record<string, Lookup<Snapshot>>>;
  /** @param onReady Given in a server. Slow work may go on in the background, and call it to get another build. */
  follower?(onReady: (() => void) | undefined): Follower;
}

/** One planned file of the built site, and how to make it. */
export type Output = RenderedOutput | CopiedOutput;

/** Every planned file by its path. */
export type Plan = ReadonlyMap<string, Output>;

interface Planned {
  /** Within the output folder. */
  readonly path: string;
  /** Where it comes from, as messages name it. */
  readonly label: string;
  /** The source file that is to blame for it. */
  readonly sourcePath: string | undefined;
  /** The way out, should another output want its path. */
  readonly clashAdvice?: string;
}

export interface RenderedOutput extends Planned {
  /** All that goes into it without being a recorded read. It may depend only on the model. A number is its digest. */
  readonly recipe: string | number;
  /** How `--explain` says that the recipe changed, if not as a change of source. */
  readonly recipeChange?: string;
  /** Whether to keep its text through the build, as pages may ask for its hash. */
  readonly isCostly?: boolean;
  render(renderer: Renderer): string;
}

export interface CopiedOutput extends Planned {
  readonly copyOf: SourceFile;
}

/** What a kind plans from, and with. */
export interface Planning {
  readonly site: Site;
  /** The site's pages that are rendered. */
  readonly pages: readonly Page[];
  /** The plan of the same model before a server patched it. */
  readonly earlier: Plan | undefined;
  readonly templates: TemplateFiles;
  readonly dialect: Dialect | undefined;
  /** The files of `static/`, from the site's to the last parent theme's. */
  readonly staticLayers: readonly (readonly SourceFile[])[];
  /** The files of `content/` that are no pages, by name. */
  readonly assets: ReadonlyMap<string, SourceFile>;
  readonly locateKey: KeyLocator;
  readonly diagnostics: Diagnostics;
  readonly claims: {
    /** It is an error if the path is taken. */
    claim(output: Output): void;
    /** For what is built in, and gives way to the user's own file. */
    offer(output: Output): void;
    has(path: string): boolean;
  };
}

/** Writes the files that follow from the planned ones. It lasts through all the builds of a server. */
export interface Follower {
  follow(following: Following): Promise<void>;
  /** Waits for work that is still going on in the background. */
  settle?(): Promise<void>;
}

/** What a follower works from, and with. */
export interface Following {
  readonly snapshot: Snapshot;
  readonly plan: Plan;
  readonly destination: Destination;
  /** For keeping what is slow to make, in a folder of the kind's own. */
  readonly cache: { readonly folder: string; readonly isIgnored: boolean };
  readonly diagnostics: Diagnostics;
  progress(step: "images" | "search", done: number, total: number): void;
  /** Counts a file among those that the build rendered. */
  noteRendered(path: string, reason: string): void;
}

/** The output folder, once the planned files are in it. */
export interface Destination {
  readonly root: string;
  /** What the current outputs asked for, by path. */
  requests(): ReadonlyMap<string, FileRequest>;
  /** The digest of a file that this build has written or kept. */
  hashOf(path: string): number | undefined;
  /** The files of earlier builds. */
  recordedPaths(): Iterable<string>;
  /** The recipe that an earlier build wrote a file with, if that went well. */
  recordedRecipe(path: string): number | undefined;
  /** Leaves an earlier build's file as it is. False if it is missing or altered. */
  keep(path: string): boolean;
  /** Takes back `keep`. */
  drop(path: string): void;
  /** Lists files as ours, which must come before writing them. */
  claim(paths: readonly string[]): void;
  write(file: { readonly path: string; readonly contents: Uint8Array }, making: { readonly recipe: number }): void;
  flush(): Promise<void>;
  /** Has the next build make a file again. */
  distrust(path: string): void;
}
