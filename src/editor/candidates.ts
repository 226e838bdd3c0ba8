import type { CheckedTemplate } from "../check/templates/checked-template.js";
import type { TemplateSet } from "../check/templates/template-set.js";
import { parametersOf } from "../inspect/showing.js";
import { type Environment, nodes } from "../jinja/index.js";
import type { Analysis } from "./analysis.js";
import type { Candidate } from "./candidate.js";
import type { Cursor } from "./cursor.js";
import { MIDDLE_TAGS, PAIRED_TAGS } from "./mending.js";
import { valueCandidates } from "./value-candidates.js";

const TAGS = [
  ...[...PAIRED_TAGS, "raw"].flatMap((name) => [name, `end${name}`]),
  ...MIDDLE_TAGS.keys(),
  ..."extends include import from do break continue".split(" "),
];

/** All that may stand at the cursor. Completion offers them; hover and definitions take the one that is there. */
export function candidatesAt(cursor: Cursor, template: CheckedTemplate, analysis: Analysis): Candidate[] {
  const { set, environment } = analysis;
  const before = cursor.before.replace(/^\{%[-+]?\s*/, "{%");
  if (cursor.isTemplateName) return templateCandidates(cursor.word, template, set);
  if (/\|\s*map\(\s*["']$/.test(before)) return functionCandidates(environment.filters);
  if (/\|\s*(?:select|reject)(?:\(|attr\([^,]*,)\s*["']$/.test(before)) return functionCandidates(environment.tests);
  if (!cursor.isInString) {
    if (before === "{%") return TAGS.map((name) => ({ name, kind: "tag" }));
    if (/(?:\|\s*|^\{%filter\s+)$/.test(before)) return functionCandidates(environment.filters);
    if (/\bis\s+(?:not\s+)?$/.test(before)) return functionCandidates(environment.tests);
  }
  const marked = set.replace(template, { ...template.file, text: cursor.markedText(environment) });
  try {
    return /^\{%block\s+$/.test(before) ? blockCandidates(marked, set) : valueCandidates(marked, analysis);
  } finally {
    set.replace(marked, template.file);
  }
}

function functionCandidates(table: Environment["filters" | "tests"]): Candidate[] {
  return Object.entries(table).map(([name, run]) => ({ name, kind: "function", detail: name + parametersOf(run) }));
}

function templateCandidates(word: string, from: CheckedTemplate, set: TemplateSet): Candidate[] {
  const layer = /^![^/]+\//.exec(word)?.[0] ?? "";
  return set.files.names().flatMap((plain) => {
    const name = layer + plain;
    const [template] = set.named(set.files.join(name, from.file.name));
    if (template === undefined) return [];
    return { name, kind: "template", detail: template.file.path, origin: { template } };
  });
}

/** Those of the parents, each from the nearest that has it. */
function blockCandidates(child: CheckedTemplate, set: TemplateSet): Candidate[] {
  const blocks = new Map<string, Candidate>();
  const lineage = new Set([child]);
  for (const template of lineage) {
    for (const node of template === child ? [] : (template.compiled?.blockNodes ?? [])) {
      const { name } = node;
      const detail = `block of ${template.file.path}`;
      if (!blocks.has(name)) blocks.set(name, { name, kind: "block", detail, origin: { template, node } });
    }
    for (const { node } of template.compiled?.references ?? []) {
      if (node instanceof nodes.Extends) for (const parent of set.winnersOf(template, node)) lineage.add(parent);
    }
  }
  return [...blocks.values()];
}
