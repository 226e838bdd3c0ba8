import { join, relative, resolve } from "node:path";
import { type PluginFiles, findPlugins } from "../templating/plugins/plugin-files.js";
import { type Settings, loadSettings } from "../sources/config.js";
import { SiteError } from "../sources/diagnostic.js";
import { PackReader } from "./cache/body-pack.js";
import { CACHE_NAME, type CacheFolder, openScratch, openSiteCache } from "./cache/cache-folder.js";
import { Diagnostics } from "../sources/diagnostic-list.js";
import { SOURCE_FOLDERS } from "./load/scan.js";
import { type LoadedSite, SiteLoader } from "./load/load.js";
import { OutputFolder } from "./write/output-folder.js";
import { refuseOverlap } from "./write/overlap.js";
import { type Destination, type Published, publish } from "./write/write.js";
import { SearchIndexer } from "../outputs/search-index.js";
import type { BuildOptions, BuildReport } from "./report.js";
import type { Run } from "./run.js";
import { type Setup, createSetup, setupKeyOf } from "./warm-state.js";
import { describeSystemError, isSystemError } from "../sources/system-errors.js";
import { JobRunner, type JobSetup } from "./threads/jobs.js";
import { Pool } from "./threads/pool.js";

/**
 * `publish` builds once, into the site's output folder and with its cache. The others work in a private folder:
 * `preview` builds again and again, and `check` leaves out the images and the search index.
 */
export type Purpose =
  | { readonly kind: "publish" | "check" }
  | { readonly kind: "preview"; readonly onSearchReady: () => void };

/** As much as the last build got to know. */
export interface BuildState {
  settings?: Settings;
  plugins?: PluginFiles;
  site?: LoadedSite;
  published?: Published;
  output?: string;
}

/** The pipeline: load the sources, plan the outputs, check the records, render, write. One build runs at a time. */
export class Builder {
  readonly root: string;
  state: BuildState = {};
  private readonly loader: SiteLoader;
  private readonly search: SearchIndexer;
  private cache: CacheFolder | undefined;
  private setup: Setup | undefined;
  /** Whether the last build took in every file, so that the next may look only at those that were edited. */
  private isInStep = false;

  constructor(
    dir: string,
    private readonly options: BuildOptions,
    private readonly purpose: Purpose,
  ) {
    this.root = resolve(dir);
    this.loader = new SiteLoader(options);
    this.search = new SearchIndexer(purpose.kind === "preview" ? purpose.onSearchReady : undefined);
  }

  /** The private folder of a preview or a check. */
  get privateOutput(): string {
    return join((this.cache ??= openScratch()).path, "site");
  }

  /** @param edited The absolute paths of the files whose contents changed, if no others did and none came or went. */
  async build(edited?: ReadonlySet<string>): Promise<BuildReport> {
    const diagnostics = new Diagnostics();
    const trusted = this.isInStep ? edited : undefined;
    this.state = {};
    this.isInStep = false;
    try {
      await this.attempt(diagnostics, trusted);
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
    this.cache?.release();
    this.cache = undefined;
    // With its pages gone, an index that is still being made stops at the next one.
    await this.search.settle();
  }

  private async attempt(diagnostics: Diagnostics, edited: ReadonlySet<string> | undefined): Promise<void> {
    const { root, options, state } = this;
    const settings = (state.settings = loadSettings(root, { baseUrl: options.baseUrl }, diagnostics.warn));
    const { config } = settings;
    const plugins = (state.plugins = await findPlugins(root, config.plugins, settings.configPath));
    const folder = this.outputFolderFor(settings, plugins);
    state.output = folder.root;
    const cache = (this.cache ??= await openSiteCache(root, () =>
      options.onProgress?.({ step: "waiting", done: 0, total: 0 }),
    ));
    if (this.setup?.key !== setupKeyOf(config, plugins)) {
      this.setup = undefined;
      this.setup = await createSetup(config, plugins, cache, options.force ?? false);
    }
    const { setup } = this;
    const run = this.startRun(settings, setup, folder, diagnostics);
    try {
      state.site = await this.loader.load(run, settings, setup, edited);
      // Until publishing ends, the records may not describe the files.
      this.setup = undefined;
      state.published = await publish(run, state.site, this.destinationFor(folder, setup, cache));
      this.setup = setup;
    } finally {
      await run.pool.close();
      run.converter.pack.close();
      run.packs.close();
    }
    setup.sources.save();
    if (state.published !== undefined) setup.records.save();
  }

  private outputFolderFor({ config, themes }: Settings, plugins: PluginFiles): OutputFolder {
    const { root, options } = this;
    if (this.purpose.kind !== "publish") return new OutputFolder(this.privateOutput, "the temporary output folder");
    const label = options.output ?? config.output;
    const output = options.output === undefined ? resolve(root, label) : resolve(label);
    const sources = [root, ...themes.map(({ dir }) => dir)].flatMap((dir) =>
      SOURCE_FOLDERS.map((name) => join(dir, name)),
    );
    const reserved = ["themes", CACHE_NAME, ".git"].map((name) => join(root, name));
    refuseOverlap(output, label, root, [...sources, ...reserved, ...plugins.files]);
    return new OutputFolder(output, label);
  }

  private startRun({ config }: Settings, setup: Setup, folder: OutputFolder, diagnostics: Diagnostics): Run {
    const { markdown, jinja } = config;
    const { engines, sources, records } = setup;
    const { packFolder } = sources;
    const plugins = setup.effects.changesMarkdown ? setup.plugins : undefined;
    const jobs: JobSetup = { markdown, jinja, packFolder, outputFolder: folder.root, plugins };
    const local = new JobRunner(jobs, 0, () => engines.markdown());
    return {
      root: this.root,
      diagnostics,
      sources,
      records,
      pool: new Pool(local, jobs, this.options.threads),
      converter: local.converter,
      packs: new PackReader(packFolder),
      progress: (step, done, total) => this.options.onProgress?.({ step, done, total }),
    };
  }

  private destinationFor(folder: OutputFolder, { records }: Setup, cache: CacheFolder): Destination {
    const { force = false, explain = false } = this.options;
    const { kind } = this.purpose;
    // Images are slow to make, so a preview shares them with the site's builds.
    const imageCache = join(kind === "preview" ? join(this.root, CACHE_NAME) : cache.path, "images");
    let whyUnrecorded = records.outputs.size > 0 ? undefined : "no earlier build is in the cache";
    if (records.hadOtherKey) whyUnrecorded = "the settings, a plugin or the version of ssg changed";
    if (force) whyUnrecorded = "--force ignores the cache";
    return {
      folder,
      isPrivate: kind !== "publish",
      assets: kind === "check" ? undefined : { imageCache, force, search: this.search },
      explaining: explain ? { whyUnrecorded } : undefined,
    };
  }

  private reportOf({ errors, warnings }: Diagnostics): BuildReport {
    const { published, site, output } = this.state;
    const { drafts = 0, future = 0 } = site?.model.site.leftOut ?? {};
    let pages = 0;
    for (const planned of site?.model.plan.values() ?? []) if (planned.kind === "page") pages++;
    return {
      ok: errors.length === 0 && !(this.options.strict === true && warnings.length > 0),
      rendered: published?.rendered ?? [],
      written: published?.written ?? [],
      removed: published?.removed ?? [],
      warnings,
      errors,
      reasons: published?.reasons,
      output,
      counts: { outputs: published?.count ?? 0, pages, drafts, future },
    };
  }

  private pathOf({ path }: NodeJS.ErrnoException): string | undefined {
    return path === undefined ? undefined : relative(this.root, path);
  }
}
