import type { Page } from "../../site/page.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { isOwnField } from "../../templating/views/own-fields.js";
import type { Spared } from "../../tracking/validator.js";
import type { SiteRecord } from "../cache/output-records.js";
import type { Modelled } from "../stage-values.js";

/** How the site compares, as a whole, with the one that the records describe. */
export interface Changes {
  /** Whether only the text of pages, templates, files and the time can have changed. */
  readonly isModelSame: boolean;
  readonly spared: Spared;
  /** What to record of the site as it is now. */
  readonly record: Pick<SiteRecord, "shape" | "texts"> & { readonly bodyWarnings: readonly Diagnostic[] };
}

const WHILE_MODEL_IS_SAME: Spared["includes"] = (kind) => kind === "page" || kind === "value";
const WHILE_PAGE_IS_ALIKE: Spared["includes"] = (kind, field) => kind === "page" && isOwnField(field);

export function compareWithRecord(modelled: Modelled, record: SiteRecord): Changes {
  const { shape, site, pages, renderer, earlier } = modelled;
  const warningsOf = (stale: readonly Page[]): Diagnostic[] =>
    stale.flatMap((page) => renderer.bodies.warningsOf(page));
  const now = { shape, texts: pages.textsNow() };
  const isComparable = record.shape !== undefined && record.texts === pages.textsBefore;
  const isModelSame = isComparable && record.shape === shape;
  const before = isComparable && !isModelSame && record.shape === earlier?.shape ? earlier : undefined;
  if (!isModelSame && before === undefined) {
    const spared = { includes: () => false, except: [] };
    return { isModelSame, spared, record: { ...now, bodyWarnings: warningsOf(site.all) } };
  }

  // In another model, the same link may lead elsewhere.
  const names = before === undefined ? pages.changed : new Set([...pages.changed, ...pages.linking()]);
  const unlike = before?.changedPages() ?? [];
  const stale = site.madeFrom(new Set([...names, ...unlike.flatMap(({ source }) => source?.name ?? [])]));
  const touched = [...unlike, ...stale];
  const paths = new Set(touched.map(({ path }) => path));
  const standing = (record.bodyWarnings ?? []).filter(({ path }) => !paths.has(path));
  return {
    isModelSame,
    spared: {
      includes: isModelSame ? WHILE_MODEL_IS_SAME : WHILE_PAGE_IS_ALIKE,
      except: touched.map(({ id }) => renderer.snapshot.log.subject("page", id)),
    },
    record: { ...now, bodyWarnings: standing.concat(warningsOf(stale)) },
  };
}
