import type { Page } from "../../site/page.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import type { SiteRecord } from "../cache/output-records.js";
import type { LoadedSite } from "../load/site-loader.js";
import type { Model } from "../model.js";

/** The pages whose text changed, if the model is otherwise the one that the records describe. */
export function editedPages({ model, pages }: LoadedSite, record: SiteRecord): readonly Page[] | undefined {
  if (record.state === undefined || record.state !== stateOf(model, pages.textsBefore)) return undefined;
  return model.site.all.filter(({ source }) => source && pages.changed.has(source.name));
}

/** What is to be recorded of the whole site. */
export function describeSite(
  { model, pages, renderer }: LoadedSite,
  edited: readonly Page[] | undefined,
  record: SiteRecord,
): { state: number | undefined; deadLinks: readonly Diagnostic[] } {
  const editedPaths = new Set(edited?.map(({ path }) => path));
  const standing = edited === undefined ? [] : (record.deadLinks ?? []).filter(({ path }) => !editedPaths.has(path));
  const converted = (edited ?? model.site.all).filter(({ source }) => source && pages.recordOf(source.name).body);
  const deadLinks = standing.concat(converted.flatMap((page) => renderer.bodies.deadLinksOf(page)));
  return { state: stateOf(model, pages.digestOf("hash")), deadLinks };
}

function stateOf({ shape }: Model, texts: number): number | undefined {
  return shape === undefined ? undefined : digestText(`${shape} ${texts}`);
}
