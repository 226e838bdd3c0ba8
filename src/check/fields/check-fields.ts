import { nodes } from "../../jinja/index.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { slipsBetween } from "../../sources/suggest.js";
import type { CheckedTemplate } from "../templates/checked-template.js";
import type { TemplateSet } from "../templates/template-set.js";
import type { Access, Use } from "./expressions.js";
import { Flow } from "./flow.js";
import { type Shape, type Shapes, memberOf, namesOf } from "./shape.js";
import type { SiteShapes } from "./site-shapes.js";

/** How one template uses one name. */
interface Usage {
  readonly uses: Set<Use>;
  /** For each place, what the name is asked of on any route there. */
  readonly subjects: Map<Access["node"], Set<Shape>>;
}

const SHORTEST_NAME = 3;

/** Finds the fields that no value has, and that are one slip away from a field that some value has. */
export function checkFields(set: TemplateSet, site: SiteShapes): Diagnostic[] {
  const usages = new Map<CheckedTemplate, Map<string, Usage>>();
  const onAccess = ({ template, node, name, subject, use }: Access): void => {
    const byName = usages.get(template) ?? new Map<string, Usage>();
    const usage: Usage = byName.get(name) ?? { uses: new Set(), subjects: new Map() };
    const shapes = usage.subjects.get(node) ?? new Set();
    usages.set(template, byName.set(name, usage));
    usage.subjects.set(node, shapes);
    usage.uses.add(use);
    for (const shape of subject) shapes.add(shape);
  };
  new Flow(set, site, { onAccess }).run();

  const slips: Diagnostic[] = [];
  for (const [template, byName] of usages) {
    if (template.file.isInstalled === true) continue;
    for (const [name, { uses, subjects }] of byName) {
      if (uses.has("optional") || site.unpublishedKeys.has(name)) continue;
      for (const [node, shapes] of subjects) {
        const meant = nameMeantBy(name, [...shapes], uses, template);
        if (meant === undefined || isAlternative(node, meant, template)) continue;
        slips.push(describe(template, node, name, meant));
      }
    }
  }
  return slips;
}

function nameMeantBy(name: string, subject: Shapes, uses: Set<Use>, { file }: CheckedTemplate): string | undefined {
  if (subject.some((shape) => shape.isOpen || shape.has(name))) return undefined;
  return [...namesOf(subject)].find((other) => {
    if (!isSlip(name, other)) return false;
    // A template that tests a field allows for pages without it, so `height` may well be meant, and not `weight`.
    if (uses.has("tested") && name[0]?.toLowerCase() !== other[0]?.toLowerCase()) return false;
    // A theme is written for many sites, which may have `image` or `images`.
    if (file.isInTheme && (other === `${name}s` || name === `${other}s`)) return false;
    return memberOf(subject, other).some(({ isCallable }) => isCallable) === uses.has("called");
  });
}

function isSlip(name: string, other: string): boolean {
  const isNumbered = name.replace(/\d+$/, "") === other.replace(/\d+$/, "");
  return Math.min(name.length, other.length) >= SHORTEST_NAME && !isNumbered && slipsBetween(name, other) <= 1;
}

/** Whether the template knows both names and takes whichever there is, as `page.authors or page.author` does. */
function isAlternative(node: Access["node"], meant: string, { compiled }: CheckedTemplate): boolean {
  if (!(node instanceof nodes.Getattr) || compiled === undefined) return false;
  const subject = spellingOf(node.node);
  const asks = (part: nodes.Node, name: string): boolean =>
    [part, ...part.findAll(nodes.Getattr)].some(
      (each) => each instanceof nodes.Getattr && each.attr === name && spellingOf(each.node) === subject,
    );
  return [...compiled.tree.findAll(nodes.Node)].map(choicesIn).some((choices) => {
    const other = choices.find((choice) => asks(choice, meant));
    return other !== undefined && choices.some((choice) => choice !== other && asks(choice, node.attr));
  });
}

function choicesIn(node: nodes.Node): nodes.Node[] {
  if (node instanceof nodes.Or) return [node.left, node.right];
  if (node instanceof nodes.CondExpr) return node.expr2 === null ? [] : [node.test, node.expr2];
  return node instanceof nodes.If ? [node, ...node.elif_].map(({ test }) => test) : [];
}

function describe(template: CheckedTemplate, node: Access["node"], name: string, meant: string): Diagnostic {
  const subject = node instanceof nodes.Getattr ? spellingOf(node.node) : undefined;
  const fault = subject === undefined ? `this value has no '${name}'` : `'${subject}' has no '${name}'`;
  // An attribute stands at its dot, and a string at its quote.
  const column = node.column + 1 + (node instanceof nodes.Const ? Math.max(0, String(node.value).indexOf(name)) : 0);
  return template.diagnosticAt({ lineno: node.lineno, column }, `${fault}; did you mean "${meant}"?`);
}

function spellingOf(node: nodes.Expr): string | undefined {
  if (node instanceof nodes.Name) return node.name;
  if (!(node instanceof nodes.Getattr)) return undefined;
  const start = spellingOf(node.node);
  return start && `${start}.${node.attr}`;
}
