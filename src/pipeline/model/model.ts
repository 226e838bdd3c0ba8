import { dependsOnlyOnModel } from "../../tracking/answers.js";
import type { Renderer } from "../../templating/renderer.js";
import { describeRenderError } from "../../templating/templates/template-errors.js";
import { type Evaluator, completeSite } from "../../site/complete.js";
import type { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Scan } from "../load/scan.js";
import { keyLocatorFor } from "../load/key-locator.js";
import { type Plan, Planner } from "../plan/plan.js";

/** A finished site and the plan of its outputs. */
export interface Model {
  readonly site: Site;
  readonly plan: Plan;
  /** The digest of the settings, data, front matter and file names that it was made from. */
  readonly basis: number;
  /** While this stays the same, so does every answer that depends only on the model. Undefined if there is no telling. */
  readonly shape: number | undefined;
  readonly madeAt: number;
  /** False if it holds views, which belong to one build, or has faults. */
  readonly isReusable: boolean;
  readonly warnings: readonly Diagnostic[];
}

/** Whether a server can keep the model that it has, as it can when only the text of a page was edited. */
export function stillHolds(model: Model, basis: number, now: number, editedPages: ReadonlySet<string>): boolean {
  // A warning has a line and an excerpt, which an edit can change without changing any value.
  const isAboutEdit = ({ path = "" }: Diagnostic): boolean =>
    editedPages.has(path.slice("content/".length).normalize("NFC"));
  const isInTime = now >= model.madeAt && now < (model.site.leftOut.nextDue ?? Infinity);
  return model.isReusable && model.basis === basis && isInTime && !model.warnings.some(isAboutEdit);
}

/** Runs the Jinja in the front matter of the renderer's site, then plans the outputs. */
export function finishModel(renderer: Renderer, scan: Scan, basis: number, diagnostics: Diagnostics): Model {
  const { site, log, templates, now } = renderer.snapshot;
  const locate = keyLocatorFor(scan.pages);
  let isPredictable = !Number.isNaN(basis);
  let holdsViews = false;
  const attempt = <T>(page: Page, key: keyof FrontMatter, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      const fault = describeRenderError(error, renderer);
      diagnostics.fail(fault.path === undefined ? locate(page, key, fault.message) : fault, page.label);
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
    () =>
      completeSite(site, [...scan.assets.keys()], evaluator, (page, ...fault) =>
        diagnostics.fail(locate(page, ...fault)),
      ),
  );
  renderer.forget();
  const plan = new Planner(site, scan, templates, locate, diagnostics).plan();
  const shape = isPredictable ? digestText(`${basis} ${site.leftOut.future} ${site.leftOut.nextDue}`) : undefined;
  const isReusable = isPredictable && !holdsViews && !diagnostics.hasErrors;
  return { site, plan, basis, shape, madeAt: now, isReusable, warnings: diagnostics.warnings };
}
