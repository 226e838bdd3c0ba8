import type { Snapshot } from "../../templating/snapshot.js";
import { Renderer } from "../../templating/renderer.js";
import { TemplateFiles } from "../../templating/templates/template-files.js";
import { digestValue } from "../../tracking/fingerprint.js";
import { Site } from "../../site/site.js";
import { parseCatalog } from "../../sources/catalog.js";
import type { Settings } from "../../sources/config.js";
import { parseData } from "../../sources/data.js";
import { timeOfBuild } from "../clock.js";
import { Diagnostics } from "../../sources/diagnostic-list.js";
import { type Model, finishModel, stillHolds } from "../model/model.js";
import type { BuildOptions } from "../report.js";
import type { Run } from "../run.js";
import type { Setup } from "../warm-state.js";
import { PackedBodies } from "./body-store.js";
import { loadTranslations } from "./catalogs.js";
import { loadData } from "./data.js";
import { LoadedPages } from "./pages.js";
import { ParsedFiles } from "./parsed-files.js";
import { type Scan, scanSources } from "./scan.js";
import { HashedFiles } from "../cache/hashed-files.js";

/** A site that is ready to be rendered. */
export interface LoadedSite {
  readonly scan: Scan;
  readonly model: Model;
  readonly renderer: Renderer;
  readonly files: HashedFiles;
  readonly pages: LoadedPages;
}

/** Reads a site's sources and models them. In a server it keeps what an edit leaves unchanged. */
export class SiteLoader {
  private readonly dataFiles = new ParsedFiles(parseData);
  private readonly catalogs = new ParsedFiles(parseCatalog);
  private last: { readonly settings: number; readonly scan: Scan; readonly model: Model } | undefined;

  constructor(private readonly options: Pick<BuildOptions, "drafts" | "future">) {}

  /** @param edited The only files that were touched since the last load, if that is known and none came or went. */
  async load(run: Run, settings: Settings, setup: Setup, edited: ReadonlySet<string> | undefined): Promise<LoadedSite> {
    const { root, diagnostics } = run;
    const { config, themes } = settings;
    const { drafts = false, future = false } = this.options;
    const now = timeOfBuild();
    const settingsDigest = digestValue([setup.key, config.values, themes.map(({ label }) => label), drafts, future]);
    const last = this.last?.settings === settingsDigest ? this.last : undefined;
    const isLocal = last !== undefined && edited !== undefined && areAllIn(last.scan, edited);
    const mayHaveChanged = (file: string): boolean => !isLocal || edited.has(file);
    const scan = isLocal ? last.scan : scanSources(root, settings);
    scan.warnings.forEach(diagnostics.warn);

    const pages = new LoadedPages(run, scan.pages);
    pages.refresh(config, mayHaveChanged);
    const data = await loadData(scan.dataLayers, this.dataFiles, setup.effects.data, diagnostics);
    const parts = [settingsDigest, scan.digest, pages.digestOf("head"), data.digest];
    const basis = parts.some(Number.isNaN) ? Number.NaN : digestValue(parts);

    const kept = last !== undefined && stillHolds(last.model, basis, now, pages.changed) ? last.model : undefined;
    const modelling = new Diagnostics();
    const files = new HashedFiles(scan, run.sources.files, mayHaveChanged);
    const snapshot: Snapshot = {
      root,
      site: kept?.site ?? new Site(config, pages.sources(), { drafts, future, now }, modelling.warn),
      log: run.records.log,
      now,
      data: data.tree,
      templates: new TemplateFiles(scan.templateLayers),
      translations: loadTranslations(config, scan.localeLayers, this.catalogs, diagnostics),
      bodies: new PackedBodies(run, pages),
      files,
    };
    const renderer = new Renderer(snapshot, setup.engines);
    const model = kept ?? finishModel(renderer, scan, basis, modelling);
    // Nothing may be written before every body is known to be sound.
    await pages.conversions.finish();
    model.warnings.forEach(diagnostics.warn);
    for (const error of modelling.errors) diagnostics.fail(error);
    this.last = { settings: settingsDigest, scan, model };
    return { scan, model, renderer, files, pages };
  }
}

function areAllIn(scan: Scan, edited: ReadonlySet<string>): boolean {
  const templates = scan.templateLayers.map(({ files }) => files.values());
  const lists = [scan.pages.values(), scan.assets.values(), ...templates, ...scan.staticLayers, ...scan.dataLayers];
  const unseen = new Set(edited);
  for (const list of lists) for (const { file } of list) unseen.delete(file);
  return unseen.size === 0;
}
