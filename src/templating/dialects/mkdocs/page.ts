import { posix } from "node:path";
import { escapeHtml, toText } from "../../../jinja/values/index.js";
import type { TocEntry } from "../../../markdown/converted.js";
import { decodePath, outputPathOf } from "../../../site/routes.js";
import { readOnly } from "../../../tracking/fingerprint.js";
import type { DictView } from "../../views/dict-view.js";
import type { PageView } from "../../views/page-view.js";
import { FieldList, FieldObject, fieldsOf } from "./field-object.js";
import { withIcons } from "./icons.js";
import { type Scene, asHtml, childrenOf, trailOf } from "./scene.js";

interface InScene {
  readonly scene: Scene;
  readonly view: PageView;
}

/** MkDocs' `Page`. */
export const PAGE_FIELDS = fieldsOf<InScene>({
  title: titleOf,
  content: contentOf,
  markdown({ scene, view }) {
    view.internal("text");
    return view.page.source === undefined ? "" : scene.host.snapshot.bodies.text(view.page).text;
  },
  toc: ({ view }) => new FieldList("contents", CONTENTS_FIELDS, view),
  meta: ({ view }) => view.getAttribute("meta"),
  url: urlOf,
  abs_url: ({ scene, view }) => (scene.config.get("site_url") === null ? null : view.getAttribute("url")),
  canonical_url(page) {
    const base = page.scene.config.get("site_url");
    return base === null ? null : toText(base) + urlOf(page);
  },
  edit_url: editUrlOf,
  file: (page) => new FieldObject("file", FILE_FIELDS, page),
  update_date: ({ scene }) => scene.host.views.now.strftime("%Y-%m-%d"),
  active: ({ scene, view }) => view === scene.current,
  is_index: isIndex,
  is_homepage: (page) => page.view.getAttribute("kind") === "home" && ancestorsOf(page).length === 0,
  is_top_level: (page) => ancestorsOf(page).length === 0,
  parent: (page) => ancestorsOf(page)[0] ?? null,
  ancestors: ancestorsOf,
  previous_page: (page) => neighbourOf(page, "tree_prev"),
  next_page: (page) => neighbourOf(page, "tree_next"),
  children: () => null,
  is_section: () => false,
  is_page: () => true,
  is_link: () => false,
});

const CONTENTS_FIELDS = fieldsOf<PageView>({
  items: (view) => readOnly(anchorsOf((view.getAttribute("toc") ?? []) as readonly TocEntry[])),
});

/** MkDocs' `File`. */
const FILE_FIELDS = fieldsOf<InScene>({
  page: ({ scene, view }) => scene.page(view),
  url: (page) => urlOf(page) || "./",
  name: (page) => (isIndex(page) ? "index" : posix.parse(sourceOf(page)).name),
  src_uri: sourceOf,
  src_path: sourceOf,
  dest_uri: (page) => outputPathOf(decodePath(urlOf(page))),
  dest_path: (page) => outputPathOf(decodePath(urlOf(page))),
});

function titleOf({ scene, view }: InScene): string {
  const own = (): string => view.getAttribute("title") as string;
  const title = (trailOf(view).at(-1)?.getAttribute("title") as string | undefined) ?? own();
  const html = asHtml(title);
  if (html === title) return title;
  // In a project, a title that is written in `nav` or in front matter is HTML.
  const isWritten = title !== own() || (view.getAttribute("meta") as DictView).get("title") !== undefined;
  return isWritten && scene.host.snapshot.site.config.docs !== undefined ? title : html;
}

function contentOf({ scene, view }: InScene): string {
  const text = view.getAttribute("content");
  return text === undefined ? listingOf(view, scene.number) : withIcons(toText(text), scene.host, view.page);
}

/** MkDocs has no pages that list others, so its themes would show one of ours empty. */
function listingOf(listing: PageView, number: number): string {
  const pages = [listing.getAttribute("sections"), listing.internal("items", number) ?? []].flat() as PageView[];
  const items = pages.flatMap((page) => {
    const url = page.getAttribute("url") as string | undefined;
    return url === undefined ? [] : `<li><a href="${escapeHtml(url)}">${escapeHtml(page.toString())}</a></li>\n`;
  });
  const next = listing.internal("urlOfPage", number + 1) as string | undefined;
  return `<ul>\n${items.join("")}</ul>${next === undefined ? "" : `\n<p><a href="${escapeHtml(next)}" rel="next">→</a></p>`}`;
}

function anchorsOf(entries: readonly TocEntry[]): unknown[] {
  return entries.map(({ id, title, level, children }) => {
    return { id, url: `#${id}`, title: asHtml(title), level, children: anchorsOf(children), active: false };
  });
}

function urlOf({ scene, view }: InScene): string {
  return ((view.getAttribute("url") as string | undefined) ?? "").slice(
    scene.host.snapshot.site.config.basePath.length,
  );
}

function sourceOf({ view }: InScene): string {
  return (view.getAttribute("source") as string | undefined) ?? "";
}

function isIndex(page: InScene): boolean {
  return page.view.getAttribute("kind") !== "page" || /(?:^|\/)(?:index|README)\.\w+$/.test(sourceOf(page));
}

function editUrlOf(page: InScene): string | null {
  const [repository, prefix, pattern] = ["repo_url", "edit_uri", "edit_uri_template"].map((key) =>
    toText(page.scene.config.get(key) ?? ""),
  ) as [string, string, string];
  const path = sourceOf(page);
  if (path === "" || (prefix === "" && pattern === "")) return null;
  const uri = (pattern || `${prefix}{path}`).replace(/\{path(_noext)?(!q)?\}/g, (_, bare?: string, quoted?: string) => {
    const name = bare === undefined ? path : path.replace(/\.\w+$/, "");
    return quoted === undefined ? name : encodeURIComponent(name);
  });
  const base = /^[?#]/.test(uri) ? repository : repository.replace(/\/?$/, "/");
  return URL.canParse(uri, base) ? new URL(uri, base).href : uri;
}

/** The sections above, nearest first. */
function ancestorsOf({ scene, view }: InScene): unknown[] {
  const sections = trailOf(view).filter((entry) => childrenOf(entry).length > 0);
  return sections.map((entry) => scene.item(entry)).reverse();
}

function neighbourOf({ scene, view }: InScene, field: string): unknown {
  const neighbour = view.getAttribute(field) as PageView | undefined;
  return neighbour === undefined ? null : scene.page(neighbour);
}
