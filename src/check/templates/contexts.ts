import { nodes } from "../../jinja/index.js";
import type { CheckedTemplate } from "./checked-template.js";
import type { Position, ReferenceNode } from "./outline.js";
import type { TemplateSet } from "./template-set.js";

/** Stands for whatever a missing or broken template would have set, so that one fault does not cause others. */
export const ANY_NAME = "*";

interface Handover {
  readonly to: readonly CheckedTemplate[];
  /** What is added to the giver's own context on the way. */
  readonly names: readonly string[];
}

/** The variables that each template may be given, by the build or by any template that loads it. */
export class Contexts {
  private readonly given = new Map<CheckedTemplate, Set<string>>();
  private readonly handovers = new Map<CheckedTemplate, Handover[]>();
  private readonly ancestors = new Map<CheckedTemplate, CheckedTemplate[] | undefined>();

  constructor(private readonly set: TemplateSet) {
    for (const template of set.all) this.ancestors.set(template, set.ancestorsOf(template));
    for (const template of set.all) this.handovers.set(template, this.handoversOf(template));
    for (const { to, names } of [...this.handovers.values()].flat()) this.provide(to, names);
  }

  /** Gives variables to these templates, and to all that they pass their context on to. */
  provide(templates: readonly CheckedTemplate[], names: readonly string[]): void {
    const pending = templates.map((template) => ({ template, offered: names }));
    // The loop also visits the entries that it adds.
    for (const { template, offered } of pending) {
      const known = this.given.get(template) ?? new Set();
      this.given.set(template, known);
      const fresh = offered.filter((name) => !known.has(name));
      if (fresh.length === 0) continue;
      for (const name of fresh) known.add(name);
      for (const { to } of this.handovers.get(template) ?? []) {
        for (const next of to) pending.push({ template: next, offered: fresh });
      }
    }
  }

  /** What code at this position gets from outside its template. */
  at(template: CheckedTemplate, position: Position): Set<string> {
    return new Set([...(this.given.get(template) ?? []), ...this.inherited(template, position)]);
  }

  /** The templates that are loaded by name without context, and those that they load by name. */
  apartFromPages(): Set<CheckedTemplate> {
    const loadedBy = (template: CheckedTemplate, counts: (node: ReferenceNode) => boolean): CheckedTemplate[] =>
      (template.compiled?.references ?? [])
        .flatMap(({ node }) => (counts(node) ? this.set.namesIn(template, node.template) : []))
        .flatMap((name) => (name === null ? [] : this.set.named(name)));
    const apart = new Set(this.set.all.flatMap((template) => loadedBy(template, (node) => !passesContext(node))));
    for (const template of apart) for (const loaded of loadedBy(template, () => true)) apart.add(loaded);
    return apart;
  }

  private inherited(template: CheckedTemplate, { runsLate, blocks }: Position): string[] {
    if (!runsLate) return [];
    const ancestors = this.ancestors.get(template);
    if (ancestors === undefined) return [ANY_NAME];
    return ancestors.flatMap(({ compiled }) => [
      ...(compiled?.topLevel ?? []),
      ...blocks.flatMap((block) => compiled?.blocks.get(block) ?? []),
    ]);
  }

  private handoversOf(template: CheckedTemplate): Handover[] {
    const { compiled } = template;
    if (compiled === undefined) return [{ to: this.set.mentionedIn(template), names: [ANY_NAME] }];
    return compiled.references
      .filter(({ node }) => passesContext(node))
      .map(({ node, position, locals }) => ({
        to: this.set.targetsOf(template, node).flat(),
        // A parent runs once the whole of its child's top level has.
        names:
          node instanceof nodes.Extends
            ? [...compiled.topLevel, ...[...compiled.blocks.values()].flat()]
            : [...locals, ...this.inherited(template, position)],
      }));
  }
}

function passesContext(node: ReferenceNode): boolean {
  return node instanceof nodes.Extends || node.withContext;
}
