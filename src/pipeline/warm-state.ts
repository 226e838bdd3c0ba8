import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { OUTPUT_KINDS } from "../outputs/kinds.js";
import type { OutputKind } from "../outputs/output.js";
import { pages } from "../outputs/page/page.js";
import type { Config } from "../sources/config.js";
import { digestText, hexOf } from "../sources/digest.js";
import type { Engines } from "../templating/engines.js";
import type { PluginFiles } from "../templating/plugins/plugin-files.js";
import type { PluginEffects } from "../templating/plugins/run-plugins.js";
import { type CacheFolder, folderForKey, usableFolder } from "./cache/cache-folder.js";
import { Journal } from "./cache/journal.js";
import { OutputRecords } from "./cache/output-records.js";
import { SourceRecords } from "./cache/source-records.js";
import { DIALECTS } from "./dialect-table.js";
import { startEngines } from "./start-engines.js";
import { programIdentity } from "./version.js";

/** The records of some thousands of pages. */
const LARGE_SITE_BYTES = 1 << 20;

/** What one build leaves for the next. It is valid for as long as its key stays the same. */
export interface WarmState {
  readonly key: string;
  readonly engines: Engines;
  readonly effects: PluginEffects;
  /** The kinds of output to plan, in order. */
  readonly kinds: readonly OutputKind[];
  readonly sources: SourceRecords;
  readonly records: OutputRecords;
}

/** The settings that reach a parsed page. The others do not make the files be read again. */
function sourcesKeyOf(config: Config, plugins: PluginFiles): string {
  const { markdown, timezone, taxonomies, language, languages, docs } = config;
  const codes = [language, ...languages.keys()];
  return JSON.stringify([programIdentity(), plugins.digest, markdown, timezone, taxonomies, codes, docs?.path]);
}

/** The settings that reach an output without being read through a view. The others are recorded like any data. */
export function warmKeyOf(config: Config, plugins: PluginFiles): string {
  const { jinja, origin, basePath, dialect, docs, allowsGps } = config;
  return sourcesKeyOf(config, plugins) + JSON.stringify([jinja, origin, basePath, dialect, docs, allowsGps]);
}

/** What cannot be compared gets a key of its own in each process. */
function keyOf(digest: number): string {
  return ` ${Number.isNaN(digest) ? randomUUID() : digest}`;
}

/** Tells without reading the records. */
export function holdsLargeSite(cache: CacheFolder): boolean {
  return (statSync(join(cache.path, "sources"), { throwIfNoEntry: false })?.size ?? 0) > LARGE_SITE_BYTES;
}

/** @param onSources Hears of the sources' records before those of the outputs are read. */
export async function warmUp(
  config: Config,
  plugins: PluginFiles,
  cache: CacheFolder,
  force: boolean,
  onSources: (sources: SourceRecords) => void,
): Promise<WarmState> {
  const key = warmKeyOf(config, plugins);
  const journal = (name: string, journalKey: string): Journal | undefined =>
    cache.isKept ? new Journal(join(cache.path, name), journalKey) : undefined;
  // A plugin's filter can be folded into compiled code, which the engine's own cache key knows nothing of.
  const codeKey = hexOf(digestText(`${programIdentity()} ${plugins.digest} ${config.dialect}`));
  const bytecodeFolder = folderForKey(join(cache.path, "templates"), codeKey, force);
  const parts = config.dialect && (await DIALECTS[config.dialect]());
  const { engines, effects } = await startEngines(config, plugins, bytecodeFolder, parts?.dialect);
  const kinds = OUTPUT_KINDS.toSpliced(OUTPUT_KINDS.indexOf(pages) + 1, 0, ...(parts?.kinds ?? []));
  const markdownKey = keyOf(effects.markdownDigest?.() ?? 0);
  const packs = usableFolder(join(cache.path, "bodies"));
  const sourcesJournal =
    packs === undefined ? undefined : journal("sources", sourcesKeyOf(config, plugins) + markdownKey);
  const sources = new SourceRecords(sourcesJournal, packs ?? cache.spareFolder(), force);
  onSources(sources);
  const records = new OutputRecords(journal("outputs", key + markdownKey + keyOf(effects.jinjaDigest)), force);
  return { key, engines, effects, kinds, sources, records };
}
