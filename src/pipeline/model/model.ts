import { completeSite } from "../../site/complete.js";
import { patchFor } from "../../site/patch.js";
import { Site } from "../../site/site.js";
import { Diagnostics } from "../../sources/diagnostic-list.js";
import { digestText } from "../../sources/digest.js";
import type { Engines } from "../../templating/engines.js";
import { Renderer } from "../../templating/renderer.js";
import { changedPages } from "../../templating/views/own-fields.js";
import type { Loaded, Modelled } from "../stage-values.js";
import { FrontMatterJinja } from "./front-matter-jinja.js";

interface Model extends Pick<Modelled, "site" | "surroundings" | "basis" | "shape"> {
  readonly madeAt: number;
  /** False if it holds views, which belong to one build, or has faults. */
  readonly isReusable: boolean;
  /** False if the Jinja of one page read another, or a dialect arranged them. */
  readonly isPatchable: boolean;
  readonly found: Diagnostics;
}

type Outcome = Pick<Modelled, "renderer" | "earlier"> & { readonly model: Model };

/** Arranges the pages, then runs the Jinja in their front matter. A server keeps or patches the model where it can. */
export class Modeller {
  private last: Model | undefined;

  model(loaded: Loaded, engines: Engines, diagnostics: Diagnostics): Modelled {
    const { last } = this;
    const { model, renderer, earlier } = (last && reuse(last, loaded, engines)) ?? make(loaded, engines, last);
    this.last = model;
    diagnostics.addAll(model.found);
    return { ...loaded, site: model.site, renderer, shape: model.shape, earlier };
  }
}

function make(loaded: Loaded, engines: Engines, last: Model | undefined): Outcome {
  const found = new Diagnostics();
  const site = new Site(loaded.config, loaded.pages.sources(), loaded.publishing, found.warn);
  const renderer = new Renderer({ ...loaded.readable, site }, engines);
  const jinja = new FrontMatterJinja(renderer, loaded.locateKey, found);
  jinja.observe((completion) => completeSite([...loaded.scan.assets.keys()], completion));
  const earlier = last && { shape: last.shape, changedPages: () => changedPages(last.site, site) };
  return { model: finish(renderer, loaded, found, jinja), renderer, earlier };
}

function reuse(last: Model, loaded: Loaded, engines: Engines): Outcome | undefined {
  const { site, found, shape } = last;
  const { pages, publishing } = loaded;
  const isInTime = publishing.now >= last.madeAt && publishing.now < (site.leftOut.nextDue ?? Infinity);
  if (!last.isReusable || !isInTime || last.surroundings !== loaded.surroundings) return undefined;
  if (found.warnings.some((warning) => pages.isAboutChange(warning))) return undefined;
  const renderer = new Renderer({ ...loaded.readable, site }, engines);
  if (last.basis === loaded.basis) return { model: last, renderer, earlier: undefined };

  const edit = last.isPatchable ? pages.onlyEdit() : undefined;
  const jinja = new FrontMatterJinja(renderer, loaded.locateKey, found);
  const patch = edit && jinja.observe((completion) => patchFor(edit, [...loaded.scan.assets.keys()], completion));
  if (patch === undefined || !jinja.keepsToItsPage) return undefined;
  const changed = patch();
  return { model: finish(renderer, loaded, found, jinja), renderer, earlier: { shape, changedPages: () => changed } };
}

function finish(renderer: Renderer, loaded: Loaded, found: Diagnostics, jinja: FrontMatterJinja): Model {
  const { site, now } = renderer.snapshot;
  const { dialect } = renderer.engines;
  const { surroundings, basis } = loaded;
  loaded.enforceSchemas(site, found);
  dialect?.arrange?.(site);
  renderer.forget();
  const isPredictable = jinja.dependsOnlyOnModel && !Number.isNaN(basis);
  const shape = isPredictable ? digestText(`${basis} ${site.leftOut.future} ${site.leftOut.nextDue}`) : undefined;
  const strays = site.editions.flatMap((each) => (each.config.nav ? site.readingOrderOf(each).warnings : []));
  strays.forEach(found.warn);
  // An edit to the settings can move the line of such a warning without changing any value.
  const isReusable = isPredictable && !jinja.hasGivenViews && !found.hasErrors && strays.length === 0;
  const isPatchable = jinja.keepsToItsPage && dialect?.arrange === undefined;
  return { site, surroundings, basis, shape, madeAt: now, isReusable, isPatchable, found };
}
