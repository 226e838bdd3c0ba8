import { type Evaluator, completeSite } from "../../site/complete.js";
import type { Page } from "../../site/page.js";
import { Site } from "../../site/site.js";
import { Diagnostics } from "../../sources/diagnostic-list.js";
import { digestText } from "../../sources/digest.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { Engines } from "../../templating/engines.js";
import { Renderer } from "../../templating/renderer.js";
import { describeRenderError } from "../../templating/templates/template-errors.js";
import { dependsOnBody } from "../../templating/views/page-view.js";
import type { Subject } from "../../tracking/questions.js";
import type { Loaded, Modelled } from "../stage-values.js";

interface Model {
  readonly site: Site;
  readonly basis: number;
  readonly shape: number | undefined;
  readonly madeAt: number;
  /** False if it holds views, which belong to one build, or has faults. */
  readonly isReusable: boolean;
  readonly found: Diagnostics;
}

/** Arranges the pages, then runs the Jinja in their front matter. A server keeps the model through edits to text. */
export class Modeller {
  private last: Model | undefined;

  model(loaded: Loaded, engines: Engines, diagnostics: Diagnostics): Modelled {
    const kept = this.last !== undefined && stillHolds(this.last, loaded) ? this.last : undefined;
    const found = kept?.found ?? new Diagnostics();
    const site = kept?.site ?? new Site(loaded.config, loaded.pages.sources(), loaded.publishing, found.warn);
    const renderer = new Renderer({ ...loaded.readable, site }, engines);
    const earlier = kept === undefined ? this.last : undefined;
    this.last = kept ?? complete(renderer, loaded, found);
    diagnostics.addAll(found);
    return { ...loaded, site, renderer, shape: this.last.shape, earlier };
  }
}

function stillHolds(model: Model, { basis, publishing: { now }, pages }: Loaded): boolean {
  const isInTime = now >= model.madeAt && now < (model.site.leftOut.nextDue ?? Infinity);
  const hasOldWarning = (): boolean => model.found.warnings.some((warning) => pages.isAboutChange(warning));
  return model.isReusable && model.basis === basis && isInTime && !hasOldWarning();
}

function complete(renderer: Renderer, { scan, basis, locateKey, enforceSchemas }: Loaded, found: Diagnostics): Model {
  const { site, log, now } = renderer.snapshot;
  let isPredictable = !Number.isNaN(basis);
  let holdsViews = false;
  const attempt = <T>(page: Page, key: keyof FrontMatter, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      const fault = describeRenderError(error, renderer);
      found.fail(fault.path === undefined ? locateKey(page, key, fault.message) : fault, page.label);
      return undefined;
    }
  };
  const evaluator: Evaluator = {
    text: (page, key, template) => attempt(page, key, () => renderer.expand(page, template)),
    items(page, key, expression) {
      holdsViews = true;
      // Generating pages changes the lists that `site` shows.
      renderer.forget();
      return attempt(page, key, () => renderer.evaluate(page, expression));
    },
  };
  log.observe(
    (subject, field) => (isPredictable &&= dependsOnlyOnModel(subject, field)),
    () => completeSite(site, [...scan.assets.keys()], evaluator, (...fault) => found.fail(locateKey(...fault))),
  );
  enforceSchemas(site, found);
  renderer.engines.dialect?.arrange?.(site);
  renderer.forget();
  const shape = isPredictable ? digestText(`${basis} ${site.leftOut.future} ${site.leftOut.nextDue}`) : undefined;
  const strays = site.editions.flatMap((each) => (each.config.nav ? site.readingOrderOf(each).warnings : []));
  strays.forEach(found.warn);
  // An edit to the settings can move the line of such a warning without changing any value.
  const isReusable = isPredictable && !holdsViews && !found.hasErrors && strays.length === 0;
  return { site, basis, shape, madeAt: now, isReusable, found };
}

/** Whether the answer stays the same for as long as the settings, the data and all front matter and file names do. */
function dependsOnlyOnModel({ kind }: Subject, field: string): boolean {
  return kind === "page" ? !dependsOnBody(field) : kind === "value";
}
