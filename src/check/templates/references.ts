import { nodes } from "../../jinja/index.js";
import { didYouMean } from "../../sources/suggest.js";
import { describeMissingTemplate } from "../../templating/templates/template-errors.js";
import type { TemplateFiles } from "../../templating/templates/template-files.js";
import type { CheckedTemplate } from "./checked-template.js";
import { optionalVariableOf } from "./guards.js";
import { type TemplateSet, branchesOf } from "./template-set.js";

/** Reports the templates that a template asks for in vain, and the names that it imports in vain. */
export function checkReferences(template: CheckedTemplate, set: TemplateSet, files: TemplateFiles): void {
  for (const { node } of template.compiled?.references ?? []) {
    if (node instanceof nodes.Include && node.ignoreMissing) continue;
    for (const branch of branchesOf(node.template)) {
      const names = set.namesIn(template, branch);
      if (names.length === 0 || !names.every((name) => name !== null) || names.some((name) => files.has(name)))
        continue;
      template.report(branch, describeMissingTemplate(names, files.names()));
    }
    if (node instanceof nodes.FromImport) checkImportedNames(template, node, set);
  }
}

function checkImportedNames(template: CheckedTemplate, node: nodes.FromImport, set: TemplateSet): void {
  const [name] = set.namesIn(template, node.template);
  if (typeof name !== "string") return;
  const modules = set.named(name).slice(0, template.file.isInTheme ? undefined : 1);
  const exports = modules.map((version) => set.exportsOf(version));
  const [module] = modules;
  if (module === undefined || !exports.every((names) => names !== undefined)) return;
  const exported = exports.flat();
  for (const entry of node.names) {
    const [wanted, alias] = typeof entry === "string" ? [entry, entry] : entry;
    if (exported.includes(wanted) || isAskedAbout(template, alias)) continue;
    template.report(node, `${module.file.path} has no macro or variable '${wanted}'${didYouMean(wanted, exported)}`);
  }
}

function isAskedAbout({ compiled }: CheckedTemplate, name: string): boolean {
  return compiled?.applications.some(({ node }) => optionalVariableOf(node)?.name === name) === true;
}
