import { posix } from "node:path";
import { findReferencedTemplates, nodes } from "../../jinja/index.js";
import { protectCode } from "../../markdown/literal-code.js";
import type { Page } from "../../site/page.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { SiteError } from "../../sources/diagnostic.js";
import type { Renderer } from "../../templating/renderer.js";
import { nameInLayer } from "../../templating/templates/template-files.js";
import { CheckedTemplate, type TemplateText } from "./checked-template.js";
import type { ReferenceNode } from "./outline.js";

/** Every template of a site and its themes, and which of them refer to which. */
export class TemplateSet {
  /** By path. */
  private readonly templates = new Map<string, CheckedTemplate>();
  /** The files of each name: the one that wins, then those that it overrides. */
  private readonly versions = new Map<string, CheckedTemplate[]>();

  constructor(
    private readonly renderer: Renderer,
    pages: readonly Page[],
    private readonly diagnostics: Diagnostics,
  ) {
    for (const [layer, { files }] of renderer.snapshot.templates.layers.entries()) {
      for (const name of files.keys()) {
        const template = this.add(() => this.readTemplate(layer, name));
        if (template !== undefined) this.versions.set(name, [...(this.versions.get(name) ?? []), template]);
      }
    }
    for (const page of pages) if (hasJinja(page) && this.of(page) === undefined) this.add(() => this.readPage(page));
  }

  get all(): CheckedTemplate[] {
    return [...this.templates.values()];
  }

  /** The page's own file, if that is a template. */
  of(page: Page): CheckedTemplate | undefined {
    return page.path === undefined ? undefined : this.templates.get(page.path);
  }

  /** The file that a name loads, then those that it overrides. */
  named(name: string): CheckedTemplate[] {
    const versions = this.versions.get(posix.normalize(name.replace(/^(?:![^/]+)?\//, "")).normalize("NFC"));
    if (versions === undefined) return [];
    const path = this.attempt(() => this.renderer.snapshot.templates.load(name)?.path);
    const first = versions.findIndex(({ file }) => file.path === path);
    return first < 0 ? [] : versions.slice(first);
  }

  /** For each template that a tag may load, its versions. A computed name may be any that fits its fixed parts. */
  targetsOf(from: CheckedTemplate, node: ReferenceNode): CheckedTemplate[][] {
    const choices = branchesOf(node.template).flatMap((branch) => itemsOf(branch));
    const names = choices.flatMap((choice) => this.namesIn(from, choice)[0] ?? this.namesLike(choice));
    return names.map((name) => this.named(name)).filter((versions) => versions.length > 0);
  }

  /** The candidates that an expression names, as the loader is asked for them; null for one that is computed. */
  namesIn(from: CheckedTemplate, expression: nodes.Expr): (string | null)[] {
    const found = findReferencedTemplates(new nodes.Template([new nodes.Include(expression)]));
    return Array.from(found, (name) => name && this.renderer.snapshot.templates.join(name, from.file.name));
  }

  /** For a template that cannot be parsed: those whose names are in its text. */
  mentionedIn({ file }: CheckedTemplate): CheckedTemplate[] {
    return [...this.versions].flatMap(([name, versions]) => (file.text.includes(name) ? versions : []));
  }

  /** These templates and all that rendering them may load. */
  reachableFrom(starts: readonly CheckedTemplate[]): Set<CheckedTemplate> {
    const reached = new Set(starts);
    for (const template of reached) {
      for (const { node } of template.compiled?.references ?? []) {
        for (const [winner] of this.targetsOf(template, node)) if (winner !== undefined) reached.add(winner);
      }
    }
    return reached;
  }

  /** A template's parents, and theirs. Undefined if one of them is missing or cannot be parsed. */
  ancestorsOf(child: CheckedTemplate): CheckedTemplate[] | undefined {
    const lineage = new Set([child]);
    for (const template of lineage) {
      if (template.compiled === undefined) return undefined;
      for (const { node } of template.compiled.references) {
        if (!(node instanceof nodes.Extends)) continue;
        const parents = this.targetsOf(template, node);
        if (parents.length === 0) return undefined;
        // A theme is not at fault for relying on its own parent, which the site may have replaced.
        for (const parent of parents.flatMap((versions) => (child.file.isInTheme ? versions : versions.slice(0, 1)))) {
          lineage.add(parent);
        }
      }
    }
    return [...lineage].slice(1);
  }

  /** What importing a template gives, its parents' names included. Undefined if there is no telling. */
  exportsOf(module: CheckedTemplate): string[] | undefined {
    const ancestors = this.ancestorsOf(module);
    return ancestors && [module, ...ancestors].flatMap(({ compiled }) => Array.from(compiled?.topLevel ?? []));
  }

  private namesLike(expression: nodes.Expr): string[] {
    const [start, end] = [fixedPart(expression, 0).replace(/^(?:![^/]*|\.)?\//, ""), fixedPart(expression, -1)];
    return [...this.versions.keys()].filter((name) => name.startsWith(start) && `/${name}`.endsWith(end));
  }

  private readTemplate(layer: number, plainName: string): TemplateText | undefined {
    const name = nameInLayer(layer, plainName);
    const file = this.renderer.snapshot.templates.load(name);
    file?.warnings.forEach(this.diagnostics.warn);
    return file && { path: file.path, name, text: file.text, firstLine: 1, isInTheme: layer > 0 };
  }

  private readPage(page: Page): TemplateText {
    const { text, firstLine } = this.renderer.snapshot.bodies.text(page);
    const path = page.path ?? page.label;
    const source = page.source?.format === "markdown" ? protectCode(this.renderer.engines.markdown(), text) : text;
    return { path, name: path, text, firstLine, source, isInTheme: false };
  }

  private add(read: () => TemplateText | undefined): CheckedTemplate | undefined {
    const file = this.attempt(read);
    if (file === undefined) return undefined;
    const template = new CheckedTemplate(file, this.renderer.engines.environment);
    this.templates.set(file.path, template);
    return template;
  }

  private attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      this.diagnostics.fail(error.diagnostic);
      return undefined;
    }
  }
}

function hasJinja({ source, fields }: Page): boolean {
  return source !== undefined && (source.format !== "markdown" || fields.jinja === true);
}

/** `a if x else b` may give either. */
export function branchesOf(expression: nodes.Expr | null): nodes.Expr[] {
  if (expression instanceof nodes.CondExpr) return [expression.expr1, expression.expr2].flatMap(branchesOf);
  return expression === null ? [] : [expression];
}

function itemsOf(expression: nodes.Expr): nodes.Expr[] {
  return expression instanceof nodes.List || expression instanceof nodes.Tuple ? expression.items : [expression];
}

/** The text that a joined string is sure to start (0) or end (-1) with. */
function fixedPart(expression: nodes.Expr | undefined, side: 0 | -1): string {
  if (expression instanceof nodes.Concat) return fixedPart(expression.nodes.at(side), side);
  if (expression instanceof nodes.Add) return fixedPart(side === 0 ? expression.left : expression.right, side);
  return expression instanceof nodes.Const && typeof expression.value === "string" ? expression.value : "";
}
