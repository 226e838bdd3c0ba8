import type { Planned } from "../../pipeline/stage-values.js";
import { Page } from "../../site/page.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { checkBlocks } from "./blocks.js";
import { checkReferences } from "./references.js";
import { TemplateSet } from "./template-set.js";
import { checkVariables } from "./variables.js";

/** Compiles every template of a site, used or not, and reports the faults that show without rendering it. */
export function checkTemplates(planned: Planned, diagnostics: Diagnostics): TemplateSet {
  const { renderer } = planned;
  const pages = withIdleGenerators(planned);
  const set = new TemplateSet(renderer, pages, diagnostics);
  for (const template of set.all) checkReferences(template, set, renderer.snapshot.templates);
  checkBlocks(set);
  checkVariables(set, planned, pages);
  for (const fault of set.all.flatMap(({ faults }) => faults)) diagnostics.fail(fault);
  return set;
}

/** The site's pages, and one for each `for_each` that has no items today. */
function withIdleGenerators({ site, pages }: Planned): Page[] {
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
