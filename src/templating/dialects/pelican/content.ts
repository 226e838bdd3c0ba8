import { type DateTime, TemplateObject, escapeHtml, isList, toText } from "../../../jinja/values/index.js";
import { renderMarkdown } from "../../../markdown/converter.js";
import { rewriteLinks } from "../../../markdown/html/links.js";
import { markerLength } from "../../../markdown/syntax/summary-marker.js";
import type { Page } from "../../../site/page.js";
import { outputPathOf } from "../../../site/routes.js";
import type { PageView } from "../../views/page-view.js";
import { type Grouping, ascending } from "./roles.js";
import { Group } from "./group.js";
import { firstWords, inHtml, withPygmentsCode, withoutFirstHeading } from "./html.js";
import { PLUGIN_NAMES, fromPlugin } from "./plugins.js";
import type { Scene } from "./scene.js";

type Field = (scene: Scene, page: Page) => unknown;

const FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ["title", (scene, page) => textOf(scene, page, "title")],
  ["description", (scene, page) => textOf(scene, page, "description")],
  ["slug", (scene, page) => scene.field(page, "slug")],
  ["url", (scene, page) => scene.urlOf(page)],
  ["save_as", (scene, page) => outputPathOf(scene.ask("route", page))],
  ["content", contentOf],
  ["summary", summaryOf],
  ["date", (scene, page) => scene.field(page, "date")],
  ["modified", (scene, page) => scene.field(page, "updated")],
  ["locale_date", (scene, page) => localeDateOf(scene, page, "date")],
  ["locale_modified", (scene, page) => localeDateOf(scene, page, "updated")],
  ["date_format", dateFormatOf],
  ["tags", (scene, page) => groupsOf(scene, page, "tag")],
  ["category", (scene, page) => groupsOf(scene, page, "category")[0]],
  ["authors", (scene, page) => groupsOf(scene, page, "author")],
  ["author", (scene, page) => groupsOf(scene, page, "author")[0] ?? new Group(scene, undefined)],
  ["lang", (scene, page) => scene.field(page, "lang")],
  ["in_default_lang", (scene, page) => scene.field(page, "lang") === scene.host.scope.edition.config.language],
  ["translations", translationsOf],
  ["status", (scene, page) => (scene.field(page, "draft") === true ? "draft" : "published")],
  ["template", (scene, page) => scene.ask("template", page)],
  ["metadata", (scene, page) => scene.field(page, "meta")],
  ["source_path", sourcePathOf],
  ["relative_source_path", (scene, page) => scene.field(page, "source")],
]);

/** An article or a page. Any other attribute is a key of its front matter. */
export class Content extends TemplateObject {
  constructor(
    private readonly scene: Scene,
    private readonly page: Page,
  ) {
    super();
  }

  override get typeName(): string {
    return this.page.date === undefined ? "Page" : "Article";
  }

  getAttribute(name: string): unknown {
    const field = FIELDS.get(name);
    if (field !== undefined) return field(this.scene, this.page);
    const written = this.scene.ask("key", this.page, name);
    return written === undefined ? fromPlugin(name, this.scene.host.snapshot.log) : written;
  }

  override attributeNames(): string[] {
    return [...FIELDS.keys(), ...PLUGIN_NAMES, ...this.scene.host.snapshot.site.written.keysOf(this.page)];
  }

  override equals(other: unknown): boolean {
    return other instanceof Content && other.page === this.page;
  }

  override hashKey(): string {
    return this.page.id;
  }

  /** Older themes sort pages, as Python 2 let them. */
  override compare(other: unknown): number | undefined {
    return other instanceof Content ? ascending(this.toString(), other.toString()) : undefined;
  }

  override toString(): string {
    return sourcePathOf(this.scene, this.page);
  }
}

export function listOf(scene: Scene, pages: readonly Page[]): readonly unknown[] {
  let list = scene.lists.get(pages);
  if (list === undefined) scene.lists.set(pages, (list = Object.freeze(pages.map((page) => new Content(scene, page)))));
  return list;
}

function sourcePathOf(scene: Scene, page: Page): string {
  return `content/${toText(scene.field(page, "source") ?? "")}`;
}

function textOf(scene: Scene, page: Page, name: string): unknown {
  const value = scene.field(page, name);
  return value === undefined ? undefined : inHtml(toText(value));
}

function groupsOf(scene: Scene, page: Page, grouping: Grouping): Group[] {
  return scene.ask("groups", page, grouping).map((group) => new Group(scene, group));
}

function translationsOf(scene: Scene, page: Page): Content[] {
  const views = scene.field(page, "translations") as readonly PageView[];
  return views.filter((view) => view.getAttribute("is_fallback") !== true).map((view) => new Content(scene, view.page));
}

function dateFormatOf(scene: Scene, page: Page): string {
  const settings = scene.settingsOf(page);
  const format = settings.entry("DATE_FORMATS", page.lang) ?? settings.text("DEFAULT_DATE_FORMAT");
  // A pair names a locale first.
  return toText(isList(format) ? format.at(-1) : format);
}

function localeDateOf(scene: Scene, page: Page, name: string): string | undefined {
  const date = scene.field(page, name) as DateTime | undefined;
  const format = dateFormatOf(scene, page);
  return date?.strftime(format, scene.host.snapshot.translations.dateNamesOf(page.lang, format));
}

function contentOf(scene: Scene, page: Page): string {
  const html = toText(scene.field(page, "content") ?? "");
  // Every theme prints the title.
  const text = withPygmentsCode(scene.field(page, "title_in_content") === true ? withoutFirstHeading(html) : html);
  return text.trim() === "" ? linksBelow(scene, page) : text;
}

/** Pelican lists only articles, so a section or a term that has none is a page. This stands for its text. */
function linksBelow(scene: Scene, page: Page): string {
  const below = ["sections", "pages"].flatMap((name) => scene.field(page, name) as readonly PageView[]);
  const items = below.flatMap((view) => {
    const url = view.getAttribute("url");
    return url === undefined ? [] : `<li><a href="${toText(url)}">${escapeHtml(view.toString())}</a></li>\n`;
  });
  return items.length === 0 ? "" : `<ul>\n${items.join("")}</ul>\n`;
}

function summaryOf(scene: Scene, page: Page): string {
  const summary = scene.field(page, "summary");
  // What the front matter says is still text.
  if (typeof summary === "string") return renderMarkdown(scene.host.engines.markdown(), summary);
  if (summary !== undefined && hasSummaryMarker(scene, page)) return withPygmentsCode(toText(summary));
  const settings = scene.settingsOf(page);
  const length = settings.get("SUMMARY_MAX_LENGTH");
  const content = contentOf(scene, page);
  const start = typeof length === "number" ? firstWords(content, length, settings.text("SUMMARY_END_SUFFIX")) : content;
  return rewriteLinks(start, (href) => (href.startsWith("#") ? toText(scene.field(page, "url")) + href : href));
}

function hasSummaryMarker({ host }: Scene, page: Page): boolean {
  host.views.view(page).internal("text");
  const { text } = host.snapshot.bodies.text(page);
  return Array.from(text.matchAll(/<!--/g)).some(({ index }) => markerLength(text, index) > 0);
}
