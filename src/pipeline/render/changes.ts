import type { Page } from "../../site/page.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import type { SiteRecord } from "../cache/output-records.js";
import type { Modelled } from "../stage-values.js";

/** How the site compares, as a whole, with the one that the records describe. */
export interface Changes extends Pick<SiteRecord, "state"> {
  /** The pages whose text changed, if the model is otherwise the same. */
  readonly edited: readonly Page[] | undefined;
  readonly bodyWarnings: readonly Diagnostic[];
}

export function compareWithRecord({ shape, site, pages, renderer }: Modelled, record: SiteRecord): Changes {
  const stateWith = (texts: number): number | undefined =>
    shape === undefined ? undefined : digestText(`${shape} ${texts}`);
  const isComparable = record.state !== undefined && record.state === stateWith(pages.textsBefore);
  const edited = isComparable ? site.all.filter(({ source }) => source && pages.changed.has(source.name)) : undefined;
  const editedPaths = new Set(edited?.map(({ path }) => path));
  const standing = edited === undefined ? [] : (record.bodyWarnings ?? []).filter(({ path }) => !editedPaths.has(path));
  const bodyWarnings = standing.concat((edited ?? site.all).flatMap((page) => renderer.bodies.warningsOf(page)));
  return { state: stateWith(pages.textsNow()), edited, bodyWarnings };
}
