import { posix } from "node:path";

// A route is a place in the built site: unencoded, without the base path or a leading slash. The home page's is "",
// another folder's ends in "/", and any other route is a file.

const UNTIDY = /(?:^|\/)[./]/;
const NEEDS_NO_ENCODING = /^[\w./~-]*$/;

export function urlOfRoute(basePath: string, route: string): string {
  if (NEEDS_NO_ENCODING.test(route)) return basePath + route;
  // Quotes and brackets are encoded too, so that a URL is safe in any attribute and in CSS's url().
  const encode = (segment: string): string =>
    encodeURIComponent(segment).replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return basePath + Buffer.from(route).toString().split("/").map(encode).join("/");
}

/** A URL from the site's root as one from the host's, unless it is that already. */
export function withBasePath(basePath: string, url: string): string {
  return `${splitUrl(url)[0]}/`.startsWith(basePath) ? url : basePath + url.slice(1);
}

/** The file within the output folder that serves a route. */
export function outputPathOf(route: string): string {
  return route === "" || route.endsWith("/") ? `${route}index.html` : route;
}

/** The folder that a route or a file name is in (or is), ending in "/" unless it is the root. */
export function folderOf(route: string): string {
  return route.slice(0, route.lastIndexOf("/") + 1);
}

/** The folder for a listing's later pages and its feed: `blog/` for both `blog/` and `blog.html`. */
export function listingFolderOf(route: string): string {
  return route.replace(/(^|\/)index\.html$/, "$1").replace(/\.[^./]+$/, "/");
}

/** The way from one URL to another, both from the same root. It ends in a slash only if `to` does. */
export function relativeUrl(from: string, to: string): string {
  const start = asFolder(from.includes(".", from.lastIndexOf("/")) ? folderOf(from) : from);
  const end = asFolder(to);
  let shared = 0;
  for (let at = 0; at < start.length && start[at] === end[at]; at++) if (start[at] === "/") shared = at + 1;
  let way = end.slice(shared);
  for (let at = shared; at < start.length; at++) if (start[at] === "/") way = `../${way}`;
  way ||= "./";
  return to.endsWith("/") ? way : way.slice(0, -1);
}

/** A menu asks this for each of its links on each page, and nearly all are tidy as they are. */
function asFolder(path: string): string {
  if (UNTIDY.test(path)) return posix.normalize(`/${path}/`).slice(1);
  return path === "" || path.endsWith("/") ? path : `${path}/`;
}

/** A URL's path, and its query and fragment. */
export function splitUrl(url: string): [path: string, suffix: string] {
  const end = url.search(/[?#]/);
  return end < 0 ? [url, ""] : [url.slice(0, end), url.slice(end)];
}

/** Undoes percent-encoding; text with a stray `%` was not encoded and stays as it is. */
export function decodePath(path: string): string {
  if (NEEDS_NO_ENCODING.test(path)) return path;
  try {
    return decodeURIComponent(path).normalize("NFC");
  } catch {
    return path.normalize("NFC");
  }
}

/** The route that a permalink or an alias names, or why it names none. `isFile` says that it needs no ending to be one. */
export function parseRoute(written: string, isFile: boolean): { route: string } | { fault: string } {
  const path = decodePath(written.trim());
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(path)) return { fault: "must be a path from the site's root, without a host" };
  if (/[\\\p{Cc}]/u.test(path)) return { fault: "cannot contain a backslash or a control character" };
  const segments = path.split("/").filter((segment) => segment !== "" && segment !== ".");
  if (segments.includes("..")) return { fault: 'cannot contain "..", which could lead outside the site' };
  const route = segments.join("/");
  const namesFile = /\.(?:html|xml)$/i.test(path) || (isFile && !path.endsWith("/"));
  return { route: namesFile || route === "" ? route : `${route}/` };
}
