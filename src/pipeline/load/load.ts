import { lstatSync } from "node:fs";
import { dirname } from "node:path";
import { decodeCatalog, parseCatalog } from "../../sources/catalog.js";
import type { Settings } from "../../sources/config.js";
import { parseData } from "../../sources/data.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { KnownFolders } from "../../sources/walk.js";
import { TemplateFiles } from "../../templating/templates/template-files.js";
import { digestValue } from "../../tracking/fingerprint.js";
import { DiskReads } from "../cache/disk-reads.js";
import { HashedFiles } from "../cache/hashed-files.js";
import type { SourceRecords } from "../cache/source-records.js";
import { timeOfBuild } from "../clock.js";
import type { BuildOptions, ReportProgress } from "../report.js";
import type { Loaded, Scan } from "../stage-values.js";
import type { Pool } from "../threads/pool.js";
import type { StampCheck } from "../threads/scout.js";
import type { WarmState } from "../warm-state.js";
import { BodyInputs } from "./body-inputs.js";
import { PackedBodies } from "./body-store.js";
import { loadTranslations } from "./catalogs.js";
import { type CommitTimes, loadCommitTimes } from "./commit-times.js";
import { loadData } from "./data.js";
import { keyLocatorFor } from "./key-locator.js";
import { LoadedPages } from "./pages.js";
import { ParsedFiles } from "./parsed-files.js";
import { scanSources } from "./scan.js";
import { SchemaFiles } from "./schemas/schema-files.js";

export interface LoadRequest {
  readonly settings: Settings;
  /** The only files that were touched since the last load, if that is known. They may have come or gone. */
  readonly edited: ReadonlySet<string> | undefined;
  /** What a scout saw of the pages' files. */
  readonly hasStamp: StampCheck | undefined;
}

/** Lists the sources, reads those that changed, and begins to convert the pages' bodies. */
export class Loader {
  private readonly dataFiles = new ParsedFiles(parseData);
  private readonly catalogs = new ParsedFiles(parseCatalog, decodeCatalog);
  private commits: CommitTimes | undefined;
  private readonly schemas = new SchemaFiles();
  private last: { readonly settings: number; readonly scan: Scan } | undefined;
  private readonly knownFolders: KnownFolders = new Map();
  private readonly lastPages = new WeakMap<SourceRecords, LoadedPages>();

  constructor(
    private readonly root: string,
    private readonly options: Pick<BuildOptions, "drafts" | "future">,
    private readonly progress: ReportProgress,
  ) {}

  async load(
    { settings, edited, hasStamp }: LoadRequest,
    warm: WarmState,
    pool: Pool,
    diagnostics: Diagnostics,
  ): Promise<Loaded> {
    const { root } = this;
    const { config, themes } = settings;
    const { sources } = warm;
    const { drafts = false, future = false } = this.options;
    const now = timeOfBuild();
    const settingsDigest = digestValue([warm.key, config.values, themes.map(({ label }) => label), drafts, future]);
    const last = this.last?.settings === settingsDigest ? this.last : undefined;
    const isLocal =
      last !== undefined && edited !== undefined && areAllIn([last.scan], edited) && [...edited].every(isFile);
    const scan = isLocal
      ? last.scan
      : scanSources(root, settings, warm.engines.dialect, this.knownFoldersAfter(edited));
    const isTrusted = isLocal || (last !== undefined && edited !== undefined && areAllIn([last.scan, scan], edited));
    const mayHaveChanged = (file: string): boolean => !isTrusted || edited.has(file);
    scan.warnings.forEach(diagnostics.warn);
    this.last = { settings: settingsDigest, scan };

    const disk = new DiskReads(root, sources);
    const templates = new TemplateFiles(scan.templateLayers);
    const inputs = new BodyInputs(root, config, templates, disk);
    const lastPages = edited === undefined ? undefined : this.lastPages.get(sources);
    const pages = new LoadedPages(scan.pages, sources.pages, inputs, pool, diagnostics, lastPages);
    this.lastPages.set(sources, pages);
    pages.refresh(config, ({ name, file }) => mayHaveChanged(file) && hasStamp?.(name) !== true, this.progress);
    const known = isLocal ? this.commits : undefined;
    const commits = (this.commits = await loadCommitTimes(pages, config.timezone, known, diagnostics.warn));
    pages.commitTimes = commits?.times;
    const data = await loadData(scan.dataLayers, this.dataFiles, warm.effects.data, diagnostics);
    const schemas = await this.schemas.load({ scan, pages, data }, diagnostics);
    const published = { ...scan, assets: schemas.assets };
    const files = new HashedFiles(published, sources.files, mayHaveChanged);
    const { log } = warm.records.reads;
    const surroundings = digestOfParts(
      settingsDigest,
      scan.digests.others,
      data.digest,
      schemas.digest,
      commits?.digest ?? 0,
    );
    return {
      config,
      publishing: { drafts, future, now },
      scan: published,
      pages,
      files,
      disk,
      historyFiles: commits?.historyFiles ?? [],
      locateKey: keyLocatorFor(scan.pages),
      enforceSchemas: schemas.enforce,
      readable: {
        root,
        themes,
        log,
        now,
        data: data.tree,
        templates,
        translations: loadTranslations(config, scan.localeLayers, this.catalogs, diagnostics),
        bodies: new PackedBodies(pages, sources, pool.local.converter, pool.local.packs, log),
        files,
        disk,
        moreLookups: {
          ...Object.fromEntries(warm.kinds.flatMap(({ lookups = {} }) => Object.entries(lookups))),
          global: warm.effects.globals,
        },
      },
      surroundings,
      basis: digestOfParts(surroundings, scan.digests.pages, pages.heads()),
    };
  }

  /** Not every disk keeps the times of folders, so only a build that trusts a watcher relies on them. */
  private knownFoldersAfter(edited: ReadonlySet<string> | undefined): KnownFolders | undefined {
    if (edited === undefined) this.knownFolders.clear();
    else for (const file of edited) this.knownFolders.delete(dirname(file));
    return this.last && this.knownFolders;
  }
}

function digestOfParts(...parts: number[]): number {
  return parts.some(Number.isNaN) ? Number.NaN : digestValue(parts);
}

function areAllIn(scans: readonly Scan[], edited: ReadonlySet<string>): boolean {
  const lists = scans.flatMap((scan) => {
    const templates = scan.templateLayers.map(({ files }) => files.values());
    return [scan.pages.values(), scan.assets.values(), ...templates, ...scan.staticLayers, ...scan.dataLayers];
  });
  const unseen = new Set(edited);
  for (const list of lists) for (const { file } of list) if (unseen.delete(file) && unseen.size === 0) return true;
  return unseen.size === 0;
}

/** A link is none, as it may now lead to a folder or nowhere. */
function isFile(path: string): boolean {
  try {
    return lstatSync(path).isFile();
  } catch {
    return false;
  }
}
