import { BUILT_IN_SORT_FIELDS, sortFieldOf } from "../../site/order.js";
import type { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import { didYouMean } from "../../sources/suggest.js";

type Slip = [key: keyof FrontMatter, message: string];

/** As in the `/:year/:slug/` of Jekyll and Hugo. */
const PLACEHOLDER = /(?<![^/-]):[a-z_]+/;

/** The keys of a page that are valid, but cannot do what was meant. */
export function slipsOf(page: Page, site: Site): Slip[] {
  return [placeholderInPermalink(page), unknownSortField(page, site)].filter((slip) => slip !== undefined);
}

function placeholderInPermalink({ fields }: Page): Slip | undefined {
  const placeholder = fields.permalink?.match(PLACEHOLDER)?.[0];
  if (placeholder === undefined) return undefined;
  const example = "/{{ page.date.year }}/{{ page.slug }}/";
  return [
    "permalink",
    `"${placeholder}" goes into the URL as written; a permalink is a template, such as "${example}"`,
  ];
}

/** Only a section's own `sort_by` counts: one that cascades may be meant for some of the sections below. */
function unknownSortField(section: Page, site: Site): Slip | undefined {
  const sortBy = section.source?.frontMatter.sortBy;
  if (sortBy === undefined) return undefined;
  const field = sortFieldOf(sortBy);
  if (BUILT_IN_SORT_FIELDS.includes(field)) return undefined;
  const sorted = section.sections.concat(site.editionOf(section).allPagesOf(section));
  if (sorted.length === 0 || sorted.some((page) => site.written.get(page, field) !== undefined)) return undefined;
  const advice = /\s/.test(field)
    ? '; for descending order, put "-" before it'
    : didYouMean(field, BUILT_IN_SORT_FIELDS);
  return ["sortBy", `no page here has "${field}" in its front matter, so the order is the default one${advice}`];
}
