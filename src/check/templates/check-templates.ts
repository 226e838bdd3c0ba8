import { Page } from "../../site/page.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { LoadedSite } from "../../pipeline/load/load.js";
import { checkBlocks } from "./blocks.js";
import { checkReferences } from "./references.js";
import { TemplateSet } from "./template-set.js";
import { checkVariables } from "./variables.js";

/** Compiles every template of a site, used or not, and reports the faults that show without rendering it. */
export function checkTemplates(site: LoadedSite, diagnostics: Diagnostics): TemplateSet {
  const { renderer } = site;
  const pages = withIdleGenerators(site);
  const set = new TemplateSet(renderer, pages, diagnostics);
  for (const template of set.all) checkReferences(template, set, renderer.snapshot.templates);
  checkBlocks(set);
  checkVariables(set, site, pages);
  for (const fault of set.all.flatMap(({ faults }) => faults)) diagnostics.fail(fault);
  return set;
}

/** The site's pages, and one for each `for_each` that has no items today. */
function withIdleGenerators({ model: { site }, pages }: LoadedSite): Page[] {
  const { all, config } = site;
  const used = new Set(all.map(({ source }) => source?.name));
  const idle = pages
    .sources()
    .filter(({ name, frontMatter }) => frontMatter.forEach !== undefined && !frontMatter.draft && !used.has(name))
    .map((source) =>
      Object.assign(new Page("page", config.language, source.name, source), { fields: source.frontMatter }),
    );
  return [...all, ...idle];
}
