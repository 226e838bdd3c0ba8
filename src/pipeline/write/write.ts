import type { LoadedSite } from "../load/load.js";
import type { OutputFolder } from "./output-folder.js";
import type { BuildReport } from "../report.js";
import type { Run } from "../run.js";
import { compareWithRecord } from "../render/changes.js";
import { Explainer } from "../render/explain.js";
import { ImageMaker, requestedImages } from "../../outputs/picture/resizing.js";
import { Producer } from "../render/render.js";
import { Publisher } from "./folder-update.js";
import type { SearchIndexer } from "../../outputs/search-index.js";
import { Validator } from "../../tracking/validator.js";

export interface Destination {
  readonly folder: OutputFolder;
  /** Whether nobody else writes to it. */
  readonly isPrivate: boolean;
  /** Undefined to leave the images unmade and the site unindexed. */
  readonly assets: { readonly imageCache: string; readonly force: boolean; readonly search: SearchIndexer } | undefined;
  /** Present if reasons are wanted. */
  readonly explaining: { readonly whyUnrecorded: string | undefined } | undefined;
}

export interface Published extends Pick<BuildReport, "rendered" | "written" | "removed" | "reasons"> {
  /** Whether the site has this file. */
  has(path: string): boolean;
  readonly count: number;
}

/** Renders what is out of date and writes it. Undefined if the sources have faults, which leave the output untouched. */
export async function publish(run: Run, site: LoadedSite, destination: Destination): Promise<Published | undefined> {
  const { records, diagnostics } = run;
  const { model, renderer, files } = site;
  const { folder, assets, explaining } = destination;
  const hasFaults = diagnostics.hasErrors;
  const { edited, state, deadLinks } = compareWithRecord(site, records.site);
  deadLinks.forEach(diagnostics.warn);
  const validator = new Validator(records, renderer, edited);
  const producer = new Producer(run, model.plan, renderer, validator);
  files.outputs = producer;
  if (hasFaults) {
    await producer.produce(undefined);
    return;
  }

  const publisher = new Publisher(run, folder, destination.isPrivate);
  publisher.begin(model.plan);
  await producer.produce(publisher);
  const images = assets && new ImageMaker(run, files, assets.imageCache, assets.force);
  await images?.publish(publisher);
  if (model.site.config.search && !diagnostics.hasErrors) await assets?.search.publish(run, model.plan, publisher);

  const explainer = explaining && new Explainer(renderer, records, explaining.whyUnrecorded);
  const reasons = new Map<string, string | undefined>();
  for (const [output, reason] of producer.rendered) reasons.set(output.path, explainer?.explain(output, reason));
  for (const path of images?.made ?? []) reasons.set(path, "a page asks for this image in a new size or version");

  validator.commit();
  records.site = { ...records.site, state, deadLinks };
  publisher.finish(!diagnostics.hasErrors);
  if (!diagnostics.hasErrors) {
    files.forgetUnused();
    run.sources.renderedBodies.retain((id) => model.site.page(id) !== undefined);
  }
  const rendered = [...reasons.keys()].sort();
  const unmade = assets === undefined ? requestedImages(publisher) : undefined;
  return {
    rendered,
    written: publisher.written.sort(),
    removed: folder.removed.sort(),
    reasons: explainer && Object.fromEntries(rendered.map((path) => [path, reasons.get(path) ?? ""])),
    has: (path) => publisher.current.has(path) || unmade?.has(path) === true,
    count: publisher.current.size,
  };
}
