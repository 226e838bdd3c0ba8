import { bundles } from "./bundle/bundle.js";
import { copies } from "./copy.js";
import { feeds } from "./feed/feed.js";
import type { OutputKind } from "./output.js";
import { pages } from "./page/page.js";
import { pictures } from "./picture/picture.js";
import { redirects } from "./redirect.js";
import { searchIndex } from "./search-index.js";
import { sitemaps } from "./sitemap.js";
import { stylesheets } from "./stylesheet.js";

export const OUTPUT_KINDS: readonly OutputKind[] = [
  // The order is that of planning, so what gives way to the user's own files comes after them.
  copies,
  stylesheets,
  pages,
  feeds,
  sitemaps,
  redirects,
  pictures,
  bundles,
  searchIndex,
];
