import type { Planned } from "../../pipeline/stage-values.js";
import { Page } from "../../site/page.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { checkFields } from "../fields/check-fields.js";
import type { SiteShapes } from "../fields/site-shapes.js";
import { checkBlocks } from "./blocks.js";
import { checkReferences } from "./references.js";
import { TemplateSet, type TemplateSetOptions } from "./template-set.js";
import { checkVariables } from "./variables.js";

/** Compiles every template of a site, used or not. */
export function templatesOf(planned: Planned, diagnostics: Diagnostics, options?: TemplateSetOptions): TemplateSet {
  return new TemplateSet(planned.renderer, withIdleGenerators(planned), diagnostics, options);
}

/** The faults that show without rendering. */
export function checkTemplates(set: TemplateSet, planned: Planned, shapes: SiteShapes): Diagnostic[] {
  for (const template of set.all) checkReferences(template, set, set.files);
  checkBlocks(set);
  checkVariables(set, planned, set.pages);
  const faults = set.all.flatMap((template) => {
    const found = template.takeFaults();
    return template.file.isForeign === true && template.compiled !== undefined ? [] : found;
  });
  return [...faults, ...checkFields(set, shapes)];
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
