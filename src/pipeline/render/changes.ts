import type { Diagnostic } from "../../sources/diagnostic.js";
import { changedPages, isOwnField } from "../../templating/views/own-fields.js";
import type { Subject } from "../../tracking/questions.js";
import type { SiteRecord } from "../cache/output-records.js";
import type { Modelled } from "../stage-values.js";

/** How the site compares, as a whole, with the one that the records describe. */
export interface Changes {
  /** Whether only the text of pages, templates, files and the time can have changed. */
  readonly isModelSame: boolean;
  readonly isKnownToHold: (subject: Subject, field: string) => boolean;
  /** What to record of the site as it is now. */
  readonly record: Pick<SiteRecord, "shape" | "texts"> & { readonly bodyWarnings: readonly Diagnostic[] };
}

export function compareWithRecord(modelled: Modelled, record: SiteRecord): Changes {
  const { shape, site, pages, renderer, earlier } = modelled;
  const isModelSame = shape !== undefined && record.shape === shape && record.texts === pages.textsBefore;
  const stale = isModelSame ? site.all.filter(({ source }) => source && pages.changed.has(source.name)) : site.all;
  const stalePaths = new Set(isModelSame ? stale.map(({ path }) => path) : []);
  const standing = isModelSame ? (record.bodyWarnings ?? []).filter(({ path }) => !stalePaths.has(path)) : [];
  const bodyWarnings = standing.concat(stale.flatMap((page) => renderer.bodies.warningsOf(page)));
  const subjectsOf = (ids: readonly string[]): Set<Subject> =>
    new Set(ids.map((id) => renderer.snapshot.log.subject("page", id)));
  let isKnownToHold: Changes["isKnownToHold"] = () => false;
  if (isModelSame) {
    const edited = subjectsOf(stale.map(({ id }) => id));
    isKnownToHold = (subject) => (subject.kind === "page" ? !edited.has(subject) : subject.kind === "value");
  } else if (earlier?.shape !== undefined && earlier.shape === record.shape) {
    const changed = subjectsOf(changedPages(earlier.site, site));
    isKnownToHold = (subject, field) => subject.kind === "page" && isOwnField(field) && !changed.has(subject);
  }
  return { isModelSame, isKnownToHold, record: { shape, texts: pages.textsNow(), bodyWarnings } };
}
