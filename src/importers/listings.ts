import { posix } from "node:path";
import { folderOf, listingFolderOf } from "../site/routes.js";
import type { Keys } from "./keys.js";

/** Stands for any page's number while a generator's pattern is filled in. */
export const ANY_NUMBER = 987_654_321;

/** The `paginate` of a page that lists all the site's posts. */
export function allPosts(size = 10): Keys {
  return { size, over: 'site.pages|selectattr("date", "defined")|list' };
}

/**
 * What `paginate` needs to keep the later pages of the listing at `route` where they were.
 * @param later The route of the page whose number is `ANY_NUMBER`.
 */
export function laterPagesAt(route: string, later: string): { url?: string } {
  if (later === `${listingFolderOf(route)}page/${ANY_NUMBER}/` || !later.includes(`${ANY_NUMBER}`)) return {};
  const path = posix.relative(`/${folderOf(route)}`, `/${later}`) + (later.endsWith("/") ? "/" : "");
  return { url: path.replaceAll(`${ANY_NUMBER}`, "{number}") };
}
