import type { Variables } from "../../jinja/index.js";
import { HOOK_KINDS } from "../../markdown/hooked-nodes.js";
import { PageOutput } from "../../outputs/page/page.js";
import type { Planned } from "../../pipeline/stage-values.js";
import type { Page } from "../../site/page.js";
import { hookTemplateOf, nodeOf } from "../../templating/hooks.js";
import { keysIn, sampleOf } from "./page-sample.js";
import { RealValues } from "./real-values.js";
import { Scope } from "./scope.js";
import type { Shapes } from "./shape.js";

/** The variables that the build gives to templates, as shapes of the site's real values. */
export class SiteShapes {
  readonly real: RealValues;
  /** What a template that is imported without context sees. */
  readonly globals: Scope;
  /** For a template that no page uses today. */
  readonly anyPage: Scope;
  /** By the layout's name. */
  readonly layouts = new Map<string, Scope>();
  /** The keys of drafts and future pages, which no view shows. */
  readonly unpublishedKeys: ReadonlySet<string>;
  private readonly pagesByPath: ReadonlyMap<string | undefined, readonly Page[]>;
  private readonly texts = new Map<string, Scope>();

  constructor(private readonly planned: Planned) {
    const { site, plan, pages, renderer } = planned;
    const layoutOf = new Map<Page, string | undefined>();
    for (const output of plan.values()) if (output instanceof PageOutput) layoutOf.set(output.page, output.layout);
    // Ordinary pages come first, as they make the best examples.
    const ordered = [
      ...site.all.filter(({ kind }) => kind === "page"),
      ...site.all.filter(({ kind }) => kind !== "page"),
    ];
    const samples = [...groupBy(ordered, (page) => `${page.kind} ${layoutOf.get(page)}`).values()].flatMap((group) =>
      sampleOf(group, site),
    );
    const contexts = samples.map((page) => ({
      layout: layoutOf.get(page),
      variables: this.variablesOf(page, layoutOf.get(page)),
    }));
    // A dialect has views of its own for layouts, and the pages' texts still see ours.
    const all = [...contexts.map(({ variables }) => variables), ...samples.map((page) => this.variablesOf(page))];
    this.real = new RealValues(all.flatMap((variables) => Object.values(variables)));
    const { globals } = renderer.engines.environment;
    this.globals = this.scopeOf(site.editions.map(({ home }) => renderer.asPage(home, 1, () => ({ ...globals }))));
    const inLayouts = contexts.filter(({ layout }) => layout !== undefined);
    this.anyPage = this.scopeOf(
      (inLayouts.length > 0 ? inLayouts : contexts).map(({ variables }) => variables),
      this.globals,
    );
    for (const [name, users] of groupBy(inLayouts, ({ layout }) => layout ?? "")) {
      this.layouts.set(
        name,
        this.scopeOf(
          users.map(({ variables }) => variables),
          this.globals,
        ),
      );
    }
    for (const kind of HOOK_KINDS) {
      const node = nodeOf({ kind, language: "", code: "" }, '<h1 href="/" src="/"></h1>');
      const variables = samples.map((page) => ({ ...this.variablesOf(page), node }));
      this.layouts.set(hookTemplateOf(kind), this.scopeOf(variables, this.globals));
    }
    this.pagesByPath = groupBy(site.all, ({ path }) => path);
    const unpublished = pages.sources().filter(({ name }) => !this.pagesByPath.has(`content/${name}`));
    this.unpublishedKeys = new Set(keysIn(unpublished.map(({ frontMatter }) => site.written.of(frontMatter))));
  }

  /** For the text of the page whose file this is. */
  textAt(path: string): Scope | undefined {
    const pages = this.pagesByPath.get(path);
    if (pages !== undefined && !this.texts.has(path)) {
      const contexts = sampleOf(pages, this.planned.site).map((page) => this.variablesOf(page));
      this.texts.set(path, this.scopeOf(contexts, this.globals));
    }
    return this.texts.get(path);
  }

  /** What `get_page` gives. */
  pageAt(paths: Shapes): Shapes {
    const { renderer, site } = this.planned;
    const names = paths.flatMap(({ examples }) => examples).filter((path) => typeof path === "string");
    return this.real.shapesOf([...names.map((name) => renderer.pageAt(name)), renderer.views.view(site.main.home)]);
  }

  private variablesOf(page: Page, layout?: string): Variables {
    const { renderer } = this.planned;
    const take = (context: Variables): Variables => context;
    return layout === undefined ? renderer.asPage(page, 1, take) : renderer.inLayout(page, layout, 1, take);
  }

  private scopeOf(contexts: readonly Variables[], outer?: Scope): Scope {
    const scope = new Scope(outer);
    for (const name of new Set(contexts.flatMap(Object.keys))) {
      scope.own.set(name, { shapes: this.real.shapesOf(contexts.map((context) => context[name])) });
    }
    return scope;
  }
}

function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}
