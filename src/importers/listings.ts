import type { Keys } from "./keys.js";

/** The `paginate` of a page that lists all the site's posts. */
export function allPosts(size = 10): Keys {
  return { size, over: 'site.pages|selectattr("date", "defined")|list' };
}

/** The numbers of the pages after the first, for a listing of `count` items. */
export function laterPages(count: number, size: number | undefined): number[] {
  const length = size === undefined ? 0 : Math.ceil(count / size) - 1;
  return Array.from({ length }, (_, index) => index + 2);
}
