import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { FixedText } from "../../outputs/fixed-text.js";
import type { Output, Plan } from "../../outputs/output.js";
import { PageOutput } from "../../outputs/page/page.js";
import type { Written } from "../../pipeline/stage-values.js";
import { decodePath, outputPathOf, urlOfRoute } from "../../site/routes.js";
import type { Config } from "../../sources/config.js";
import { didYouMean } from "../../sources/suggest.js";
import { type HtmlDocument, type Link, readHtml } from "./html-document.js";

/** Stands in for the host of a site whose `base_url` has none. */
const NO_ORIGIN = "https://site.invalid";
const HTML_FILE = /\.x?html?$/i;
const HAS_HOST = /^(?:https?:)?\/\//i;
/** The top of the page, or a route for a script to follow. */
const NEEDS_NO_ANCHOR = /^(?:top$|$|[!/])/i;

export interface DeadLink extends Link {
  /** The same for all links to one place, however they are spelt. */
  readonly target: string;
  /** The end of a sentence about the link. */
  readonly problem: string;
}

type Verdict = Pick<DeadLink, "target" | "problem"> | undefined;
type Destination = Pick<HtmlDocument, "anchors" | "redirect">;

/** The files of a built site, as a browser would find them on a static host. */
export class BuiltSite {
  private readonly root: URL;
  /** Decoded. */
  private readonly basePath: string;
  /** For the URLs that mean the same on every page, such as those of a menu. */
  private readonly verdicts = new Map<string, Verdict>();
  /** The pages that other pages link into. */
  private readonly destinations = new Map<string, Destination | undefined>();
  private routesByName: Map<string, string[]> | undefined;

  constructor(
    private readonly folder: string,
    private readonly plan: Plan,
    private readonly written: Written,
    private readonly config: Pick<Config, "origin" | "basePath" | "search">,
  ) {
    this.root = new URL(config.basePath, config.origin || NO_ORIGIN);
    this.basePath = decodePath(config.basePath);
  }

  /** Each dead URL in an output, once. Redirects and other outputs that ssg words itself have none. */
  deadLinksIn(output: Output): DeadLink[] {
    const document = output instanceof PageOutput || "copyOf" in output ? this.read(output.path) : undefined;
    if (document === undefined) return [];
    const own = this.addressOf(output.path);
    const base = parseUrl(document.base ?? "", own) ?? own;
    const dead = new Map<string, DeadLink>();
    for (const link of document.links) {
      const { url } = link;
      const isShared = url.startsWith("/") && base.host === own.host;
      const isKnown = isShared && this.verdicts.has(url);
      const verdict = isKnown ? this.verdicts.get(url) : this.judge(url, base, output.path, document);
      if (isShared && !isKnown) this.verdicts.set(detached(url), verdict);
      if (verdict !== undefined) dead.set(url, { ...verdict, url: detached(url), isImage: link.isImage });
    }
    return [...dead.values()];
  }

  /** The URL, from the host's root, at which visitors see a file. */
  urlOf(path: string): string {
    return urlOfRoute(this.config.basePath, path.replace(/(^|\/)index\.html$/, "$1"));
  }

  private judge(written: string, base: URL, ownPath: string, own: Destination): Verdict {
    const url = parseUrl(written, base);
    if (url === undefined || !this.isOnHost(url)) return undefined;
    const target = url.pathname + url.hash;
    const route = this.routeOf(url);
    if (route === undefined) {
      // A URL in full may well mean another site on the same host.
      if (HAS_HOST.test(written)) return undefined;
      const meant = this.fileAt(decodePath(url.pathname).slice(1));
      const advice = meant === undefined ? "" : `; did you mean "${this.urlOf(meant)}"?`;
      return { target, problem: `is outside the site's base path, ${this.config.basePath}${advice}` };
    }
    const path = this.fileAt(route);
    if (path === undefined) return { target, problem: `leads to no page or file of the site${this.adviceOn(route)}` };
    const [fragment = ""] = url.hash.slice(1).split(":~:");
    if (NEEDS_NO_ANCHOR.test(fragment)) return undefined;
    const problem = this.anchorProblem(path, path === ownPath ? own : this.destinationAt(path), fragment, []);
    return problem === undefined ? undefined : { target, problem };
  }

  private anchorProblem(
    path: string,
    page: Destination | undefined,
    fragment: string,
    passed: readonly string[],
  ): string | undefined {
    const anchor = decodePath(fragment);
    if (page === undefined || page.anchors.has(fragment) || page.anchors.has(anchor)) return undefined;
    if (page.redirect === undefined) {
      if ([...page.anchors].some((known) => known.normalize("NFC") === anchor)) return undefined;
      return `leads to no anchor "${anchor}" in ${this.urlOf(path)}${didYouMean(anchor, page.anchors)}`;
    }
    const url = parseUrl(page.redirect, this.addressOf(path));
    const route = url !== undefined && this.isOnHost(url) ? this.routeOf(url) : undefined;
    const next = route === undefined ? undefined : this.fileAt(route);
    if (next === undefined || passed.includes(next)) return undefined;
    return this.anchorProblem(next, this.destinationAt(next), fragment, [...passed, path]);
  }

  private isOnHost({ protocol, host }: URL): boolean {
    return host === this.root.host && (protocol === "https:" || protocol === "http:");
  }

  /** Undefined outside the base path. */
  private routeOf({ pathname }: URL): string | undefined {
    const path = decodePath(pathname).replace(/\/{2,}/g, "/");
    return `${path}/`.startsWith(this.basePath) ? path.slice(this.basePath.length) : undefined;
  }

  private fileAt(route: string): string | undefined {
    const path = outputPathOf(route);
    // A check makes no search index.
    if (this.config.search && path.startsWith("pagefind/")) return path;
    // A page that failed to render is in the plan, and its own error says enough.
    const exists = (candidate: string): boolean => this.plan.has(candidate) || this.written.has(candidate);
    return (path === route ? [path, `${path}/index.html`] : [path]).find(exists);
  }

  /** Finds the one page or file with the same last name, as when it has moved or is spelt in another case. */
  private adviceOn(route: string): string {
    if (this.routesByName === undefined) {
      this.routesByName = new Map();
      for (const [path, output] of this.plan) {
        if (output instanceof FixedText) continue;
        const paths = this.routesByName.get(lastNameOf(path)) ?? [];
        this.routesByName.set(lastNameOf(path), paths);
        paths.push(path);
      }
    }
    const [only, second] = this.routesByName.get(lastNameOf(route)) ?? [];
    return only === undefined || second !== undefined ? "" : `; did you mean "${this.urlOf(only)}"?`;
  }

  private destinationAt(path: string): Destination | undefined {
    if (!this.destinations.has(path)) {
      const document = this.read(path);
      this.destinations.set(path, document && detached({ anchors: document.anchors, redirect: document.redirect }));
    }
    return this.destinations.get(path);
  }

  private read(path: string): HtmlDocument | undefined {
    if (!HTML_FILE.test(path) || !this.written.has(path)) return undefined;
    return readHtml(readFileSync(join(this.folder, path), "utf8"));
  }

  private addressOf(path: string): URL {
    return new URL(this.urlOf(path), this.root);
  }
}

function parseUrl(url: string, base: URL): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

function lastNameOf(route: string): string {
  return posix.basename(route.replace(/(^|\/)index\.html$|\.html$/, "")).toLowerCase();
}

/** A copy for keeping: a string cut from a page's text would hold all of that text in memory. */
function detached<T>(value: T): T {
  return structuredClone(value);
}
