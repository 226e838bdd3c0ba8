import { posix } from "node:path";
import { findReferencedTemplates, nodes } from "../../jinja/index.js";
import { protectCode } from "../../markdown/literal-code.js";
import type { Page } from "../../site/page.js";
import type { BodyText } from "../../sources/body-text.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { SiteError } from "../../sources/diagnostic.js";
import { BUNDLED_DIR } from "../../sources/themes.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Renderer } from "../../templating/renderer.js";
import { type TemplateFiles, nameInLayer } from "../../templating/templates/template-files.js";
import { CheckedTemplate, type TemplateText } from "./checked-template.js";
import type { ReferenceNode } from "./outline.js";

const IN_PACKAGES = /[\\/](?:node_modules|site-packages|dist-packages)[\\/]/;

export interface TemplateSetOptions {
  /** In place of the site's own. */
  readonly files?: TemplateFiles;
  /** An earlier set of the same environment, whose unchanged templates need not be compiled again. */
  readonly compiled?: TemplateSet;
}

/** Every template of a site and its themes, and which of them refer to which. */
export class TemplateSet {
  readonly files: TemplateFiles;
  /** By path. */
  private readonly templates = new Map<string, CheckedTemplate>();
  /** The paths of each name: the one that wins, then those that it overrides. */
  private readonly versions = new Map<string, string[]>();
  private readonly targetNames = new WeakMap<ReferenceNode, string[]>();

  constructor(
    private readonly renderer: Renderer,
    readonly pages: readonly Page[],
    private readonly diagnostics: Diagnostics,
    { files = renderer.snapshot.templates, compiled }: TemplateSetOptions = {},
  ) {
    this.files = files;
    for (const [layer, { files: inLayer }] of files.layers.entries()) {
      for (const [name, source] of inLayer) {
        if (this.add(() => this.readTemplate(layer, source, name), compiled) === undefined) continue;
        this.versions.set(name, [...(this.versions.get(name) ?? []), source.path]);
      }
    }
    for (const page of pages)
      if (hasJinja(page) && this.of(page) === undefined) this.add(() => this.readPage(page), compiled);
  }

  get all(): CheckedTemplate[] {
    return [...this.templates.values()];
  }

  /** The pages' own files that are templates. */
  get texts(): CheckedTemplate[] {
    return this.all.filter(({ file }) => file.name === file.path);
  }

  at(path: string): CheckedTemplate | undefined {
    return this.templates.get(path);
  }

  /** The page's own file, if that is a template. */
  of(page: Page): CheckedTemplate | undefined {
    return page.path === undefined ? undefined : this.at(page.path);
  }

  /** Puts another text in a template's place, as an editor has it. */
  replace(template: CheckedTemplate, { text, firstLine, origins }: BodyText): CheckedTemplate {
    return this.put({ ...template.file, text, firstLine, origins }, template);
  }

  /** The file that a name loads, then those that it overrides. */
  named(name: string): CheckedTemplate[] {
    const versions = this.versions.get(posix.normalize(name.replace(/^(?:![^/]+)?\//, "")).normalize("NFC"));
    const first = versions?.indexOf(this.files.fileOf(name)?.path ?? "") ?? -1;
    return first < 0 ? [] : this.atAll(versions?.slice(first) ?? []);
  }

  /** For each template that a tag may load, its versions. A computed name may be any that fits its fixed parts. */
  targetsOf(from: CheckedTemplate, node: ReferenceNode): CheckedTemplate[][] {
    let names = this.targetNames.get(node);
    if (names === undefined) {
      const choices = branchesOf(node.template).flatMap((branch) => itemsOf(branch));
      names = choices.flatMap((choice) => this.namesIn(from, choice)[0] ?? this.namesLike(choice));
      this.targetNames.set(node, names);
    }
    return names.map((name) => this.named(name)).filter((versions) => versions.length > 0);
  }

  /** The files that a tag may load. */
  winnersOf(from: CheckedTemplate, node: ReferenceNode): CheckedTemplate[] {
    return this.targetsOf(from, node).flatMap((versions) => versions.slice(0, 1));
  }

  /** The files that any tag of a template may load. */
  loadedBy(template: CheckedTemplate): CheckedTemplate[] {
    return (template.compiled?.references ?? []).flatMap(({ node }) => this.winnersOf(template, node));
  }

  /** The candidates that an expression names, as the loader is asked for them; null for one that is computed. */
  namesIn(from: CheckedTemplate, expression: nodes.Expr): (string | null)[] {
    const found = findReferencedTemplates(new nodes.Template([new nodes.Include(expression)]));
    return Array.from(found, (name) => name && this.files.join(name, from.file.name));
  }

  /** For a template that cannot be parsed: those whose names are in its text. */
  mentionedIn({ file }: CheckedTemplate): CheckedTemplate[] {
    return [...this.versions].flatMap(([name, versions]) => (file.text.includes(name) ? this.atAll(versions) : []));
  }

  /** These templates and all that rendering them may load. */
  reachableFrom(starts: readonly CheckedTemplate[]): Set<CheckedTemplate> {
    const reached = new Set(starts);
    for (const template of reached) for (const loaded of this.loadedBy(template)) reached.add(loaded);
    return reached;
  }

  /** This template and all whose rendering may load it. */
  leadingTo(end: CheckedTemplate): Set<CheckedTemplate> {
    const loaders = new Map<CheckedTemplate, Set<CheckedTemplate>>();
    for (const template of this.all) {
      for (const loaded of this.loadedBy(template))
        loaders.set(loaded, (loaders.get(loaded) ?? new Set()).add(template));
    }
    const leading = new Set([end]);
    for (const template of leading) for (const loader of loaders.get(template) ?? []) leading.add(loader);
    return leading;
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

  private atAll(paths: readonly string[]): CheckedTemplate[] {
    return paths.flatMap((path) => this.at(path) ?? []);
  }

  private readTemplate(layer: number, source: SourceFile, plainName: string): TemplateText | undefined {
    const name = nameInLayer(layer, plainName);
    const file = this.files.load(name);
    file?.warnings.forEach(this.diagnostics.warn);
    const isInTheme = layer > 0;
    const isInstalled = isInTheme && (source.file.startsWith(BUNDLED_DIR) || IN_PACKAGES.test(source.file));
    const theme = this.renderer.snapshot.themes[layer - 1];
    // MkDocs' `custom_dir` stands in the chain of themes, but holds the site's own templates.
    const isForeign = theme?.dialect !== undefined && theme.name !== "custom_dir";
    return file && { path: file.path, name, text: file.text, firstLine: 1, isInTheme, isInstalled, isForeign };
  }

  private readPage(page: Page): TemplateText {
    const { text, firstLine, origins } = this.renderer.snapshot.bodies.text(page);
    const path = page.path ?? page.label;
    return {
      path,
      name: path,
      text,
      firstLine,
      origins,
      isInTheme: false,
      isMarkdown: page.source?.format === "markdown",
    };
  }

  private add(read: () => TemplateText | undefined, compiled: TemplateSet | undefined): CheckedTemplate | undefined {
    const file = this.attempt(read);
    return file && this.put(file, compiled?.at(file.path));
  }

  private put(file: TemplateText, known: CheckedTemplate | undefined): CheckedTemplate {
    const isSame =
      known?.file.text === file.text && known.file.firstLine === file.firstLine && known.file.name === file.name;
    const template = isSame ? known : this.compile(file);
    this.templates.set(file.path, template);
    return template;
  }

  private compile(file: TemplateText): CheckedTemplate {
    const { engines } = this.renderer;
    const source = file.isMarkdown === true ? protectCode(engines.markdown(), file.text) : undefined;
    return new CheckedTemplate({ ...file, source }, engines.environment);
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
