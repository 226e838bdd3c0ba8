import type { Diagnostic } from "../../sources/diagnostic.js";

/** The builds that a tab has caught up with, and the page that it was sent. */
export interface Stamp {
  /** Tells one run of the server from the next. */
  readonly server: string;
  readonly build: number;
  /** The digest of the page's HTML. */
  readonly page: number;
  /** The names of the bundled stylesheets that the page links, in order. */
  readonly bundles: readonly string[];
}

/** A tab's answer to `built`: what it is showing. */
export interface TabState extends Stamp {
  /** The paths of the page and of all that it has loaded from this server. */
  readonly path: string;
  readonly resources: readonly string[];
}

/** A bundled stylesheet, whose name changes with its contents. */
export interface Renamed {
  readonly from: string;
  readonly to: string;
  readonly integrity: string | undefined;
}

export type ServerMessage =
  /** Sent when a tab connects, and after a build that changed anything. */
  | { readonly kind: "built"; readonly errors: readonly Diagnostic[] }
  | { readonly kind: "reload" }
  /** The page itself is up to date, and so are all its resources but these. */
  | {
      readonly kind: "checked";
      readonly stamp: Stamp;
      readonly changed: readonly string[];
      readonly renamed: readonly Renamed[];
    };
