import { availableParallelism } from "node:os";
import { join, relative, resolve } from "node:path";
import { PageOutput } from "../outputs/page/page.js";
import type { Config, Settings } from "../sources/config.js";
import { Diagnostics } from "../sources/diagnostic-list.js";
import { SiteError } from "../sources/diagnostic.js";
import { readSettings } from "../sources/settings.js";
import { describeSystemError, isSystemError } from "../sources/system-errors.js";
import { SOURCE_FOLDERS } from "../sources/walk.js";
import { type PluginFiles, findPlugins } from "../templating/plugins/plugin-files.js";
import { CACHE_NAME, type CacheFolder, openScratch, openSiteCache } from "./cache/cache-folder.js";
import { Pipeline } from "./pipeline.js";
import type { BuildOptions, BuildReport } from "./report.js";
import type { Planned, Written } from "./stage-values.js";
import { JobRunner, type JobSettings } from "./threads/jobs.js";
import { Pool } from "./threads/pool.js";
import { Scout, type StampCheck } from "./threads/scout.js";
import { type WarmState, holdsLargeSite, warmKeyOf, warmUp } from "./warm-state.js";
import { ManifestFile, ManifestInMemory } from "./write/manifest.js";
import { OutputFolder } from "./write/output-folder.js";
import { refuseLinksInto, refuseOverlap } from "./write/overlap.js";
import type { WriteTarget } from "./write/write.js";

/**
 * `publish` builds once, into the site's output folder and with its cache. The others work in a private folder:
 * `preview` builds again and again, `check` leaves out the images and the search index, and `survey` stops
 * before it renders, for tools that ask about the site.
 */
export type Purpose =
  | { readonly kind: "publish" | "check" | "survey" }
  | { readonly kind: "preview"; readonly onReady: () => void };

/** As much as the last build got to know. */
export interface BuildState {
  settings?: Settings;
  plugins?: PluginFiles;
  planned?: Planned;
  written?: Written;
  output?: string;
}

/** Runs the pipeline on a site, with its settings, cache and threads, and reports. One build runs at a time. */
export class Builder {
  readonly root: string;
  state: BuildState = {};
  private readonly pipeline: Pipeline;
  private readonly privateManifest = new ManifestInMemory();
  private cache: CacheFolder | undefined;
  private scout: Scout | undefined;
  private warm: WarmState | undefined;
  /** Whether the last build took in every file, so that the next may look only at those that were edited. */
  private isInStep = false;

  constructor(
    dir: string,
    private readonly options: BuildOptions,
    private readonly purpose: Purpose,
  ) {
    this.root = resolve(dir);
    this.pipeline = new Pipeline(this.root, options, purpose.kind === "preview" ? purpose.onReady : undefined);
  }

  /** The private folder of a preview or a check. */
  get privateOutput(): string {
    return join((this.cache ??= openScratch()).path, "site");
  }

  /** @param edited The absolute paths of the files that changed, came or went, if no others did. */
  async build(edited?: ReadonlySet<string>): Promise<BuildReport> {
    const diagnostics = new Diagnostics();
    const trusted = this.isInStep ? edited : undefined;
    this.state = {};
    this.isInStep = false;
    try {
      if (!(await this.attempt(diagnostics, trusted))) await this.attemptAgain(diagnostics);
      this.isInStep = !diagnostics.hasErrors;
    } catch (error) {
      if (error instanceof SiteError) diagnostics.fail(error.diagnostic);
      else if (isSystemError(error))
        diagnostics.fail({ path: this.pathOf(error), message: describeSystemError(error) });
      else throw error;
    }
    return this.reportOf(diagnostics);
  }

  async close(): Promise<void> {
    this.scout?.close();
    this.cache?.release();
    this.cache = undefined;
    // With its pages gone, an index that is still being made stops at the next one.
    await this.pipeline.settle();
  }

  private async attemptAgain(diagnostics: Diagnostics): Promise<void> {
    const { state } = this;
    const first = state.written;
    await this.attempt(diagnostics, undefined);
    if (first === undefined || state.written === undefined) return;
    const written = [...new Set([...first.written, ...state.written.written])].sort();
    state.written = { ...state.written, written, removed: [...first.removed, ...state.written.removed].sort() };
  }

  /** False if it kept some pages, and they turn out to depend on those that it rendered. */
  private async attempt(diagnostics: Diagnostics, edited: ReadonlySet<string> | undefined): Promise<boolean> {
    const { root, options, state } = this;
    const settings = (state.settings = await readSettings(root, options, diagnostics.warn));
    const { config } = settings;
    const plugins = (state.plugins = await findPlugins(root, config.plugins, settings.configPath));
    const folder = this.outputFolderFor(settings, plugins);
    state.output = folder.root;
    const cache = (this.cache ??= await openSiteCache(root, () =>
      options.onProgress?.({ step: "waiting", done: 0, total: 0 }),
    ));
    const scout = this.isWorthScouting(cache) ? (this.scout ??= new Scout()) : undefined;
    let hasStamp: StampCheck | undefined;
    if (this.warm?.key !== warmKeyOf(config, plugins)) {
      this.warm = undefined;
      this.warm = await warmUp(config, plugins, cache, options.force ?? false, ({ pages }) => {
        hasStamp = scout?.survey(resolve(root, config.docs?.path ?? "content"), pages, true);
      });
      folder.hasStamp = scout?.survey(folder.root, this.warm.records.outputs, false);
    }
    const { warm, pipeline } = this;
    const pool = this.poolFor(config, plugins, warm, folder);
    let areGlobalsSame = (): boolean => true;
    const onPlanned = (planned: Planned): void => {
      state.planned = planned;
      if (!folder.isPrivate) refuseLinksInto(folder, planned.scan.links, config);
      areGlobalsSame = warm.effects.globals.sample();
      // Until writing ends, the records may not describe the files.
      this.warm = undefined;
    };
    const isSurvey = this.purpose.kind === "survey";
    const request = {
      settings,
      edited,
      hasStamp,
      isSurvey,
      folder,
      followersCache: this.followersCacheIn(cache),
      onPlanned,
    };
    try {
      state.written = await pipeline.run(request, warm, pool, diagnostics);
    } finally {
      await pool.close();
    }
    // Pages that add to a plugin's list, say, come out right only if all are rendered, from a fresh start.
    const areEntangled = !areGlobalsSame();
    if (areEntangled) warm.records.makeVolatile("a plugin");
    else this.warm = warm;
    warm.sources.save();
    if (state.written === undefined) return true;
    warm.records.save();
    return !areEntangled || warm.records.areAllAmong(state.written.reasons);
  }

  private outputFolderFor({ config, themes, otherSources = [] }: Settings, plugins: PluginFiles): OutputFolder {
    const { root, options } = this;
    if (this.purpose.kind !== "publish")
      return new OutputFolder(this.privateOutput, "the temporary output folder", undefined, this.privateManifest);
    const label = options.output ?? config.output;
    const output = options.output === undefined ? resolve(root, label) : resolve(label);
    const sources = [root, ...themes.map(({ dir }) => dir)].flatMap((dir) =>
      SOURCE_FOLDERS.map((name) => join(dir, name)),
    );
    const reserved = ["themes", CACHE_NAME, ".git"].map((name) => join(root, name));
    const folder = new OutputFolder(output, label, root, new ManifestFile(output, label));
    refuseOverlap(folder, root, [...sources, ...otherSources, ...reserved, ...plugins.files]);
    return folder;
  }

  private isWorthScouting(cache: CacheFolder): boolean {
    const { force, threads = availableParallelism() } = this.options;
    return force !== true && threads > 1 && holdsLargeSite(cache);
  }

  private poolFor(config: Config, plugins: PluginFiles, warm: WarmState, folder: OutputFolder): Pool {
    const { markdown, jinja, language, languages } = config;
    const settings: JobSettings = {
      markdown,
      jinja,
      languages: [language, ...languages.keys()],
      packFolder: warm.sources.packFolder,
      outputFolder: folder.root,
      isOutputPrivate: folder.isPrivate,
      plugins: warm.effects.markdownDigest === undefined ? undefined : plugins,
    };
    return new Pool(new JobRunner(settings, 0, () => warm.engines.markdown()), settings, this.options.threads);
  }

  private followersCacheIn(cache: CacheFolder): WriteTarget["followersCache"] {
    const { kind } = this.purpose;
    if (kind === "check") return undefined;
    // Images are slow to make, so a preview shares them with the site's builds.
    return {
      folder: kind === "preview" ? join(this.root, CACHE_NAME) : cache.path,
      isIgnored: this.options.force ?? false,
    };
  }

  private reportOf({ errors, warnings }: Diagnostics): BuildReport {
    const { planned, written, output } = this.state;
    const { drafts = 0, future = 0 } = planned?.site.leftOut ?? {};
    let pages = 0;
    for (const each of planned?.plan.values() ?? []) if (each instanceof PageOutput) pages++;
    const rendered = [...(written?.reasons.keys() ?? [])].sort();
    const explained = this.options.explain === true ? written?.reasons : undefined;
    return {
      ok: errors.length === 0 && !(this.options.strict === true && warnings.length > 0),
      rendered,
      written: written?.written ?? [],
      removed: written?.removed ?? [],
      warnings,
      errors,
      reasons: explained && Object.fromEntries(rendered.map((path) => [path, explained.get(path) ?? ""])),
      output,
      counts: { outputs: written?.count ?? 0, pages, drafts, future },
    };
  }

  private pathOf({ path }: NodeJS.ErrnoException): string | undefined {
    return path === undefined ? undefined : relative(this.root, path);
  }
}
