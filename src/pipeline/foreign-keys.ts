import type { Plan } from "../outputs/output.js";
import type { Page } from "../site/page.js";
import { parseRoute } from "../site/routes.js";
import type { Site } from "../site/site.js";
import { readText } from "../sources/decode.js";
import type { Diagnostic, Warn } from "../sources/diagnostic.js";
import { FOREIGN_KEYS } from "../sources/foreign-keys.js";
import type { ForeignKey } from "../sources/page-fields.js";
import { Source } from "../sources/source.js";
import type { SourceFile } from "../sources/walk.js";
import type { OutputRecords } from "./cache/output-records.js";
import type { Planned } from "./stage-values.js";

const ADVICE: Readonly<Record<ForeignKey, { readonly shown: string; readonly instead: string }>> = {
  published: { shown: "published: false", instead: "draft: true" },
  status: { shown: "status", instead: "draft: true" },
  url: { shown: "url", instead: "permalink" },
  path: { shown: "path", instead: "permalink" },
};

/**
 * Warns, once for the site, of front matter that another generator obeys and that does nothing here. A key that a
 * template reads is the author's own. The records say so for all outputs, whichever build rendered them.
 */
export function warnOfForeignKeys({ site, plan, scan }: Planned, records: OutputRecords, warn: Warn): void {
  const marked = site.editions.flatMap(({ all }) =>
    all.filter((page) => page.source?.frontMatter.foreign && !page.isFallback),
  );
  if (marked.length === 0) return;
  const read = keysReadBy(plan, records);
  const found = FOREIGN_KEYS.flatMap((key) => {
    // Without fences the key is part of the text, where no template can read it.
    const isOwn = read.has(key) || isInExpression(key, site);
    const pages = marked.filter((page) => isDisobeyed(page, key, site) && !(isOwn && page.source?.frontMatter.written));
    const [page] = pages;
    return page ? [{ key, page, count: pages.length }] : [];
  });
  const [first] = found;
  if (first === undefined) return;
  const lines = found.map(({ key, page, count }) => {
    const { shown, instead } = ADVICE[key];
    const others = count === 1 ? "" : ` and ${count - 1} more`;
    return `In place of "${shown}", in ${page.path}${others}, write "${instead}" between two --- lines.`;
  });
  const outcome =
    ADVICE[first.key].instead === "permalink" ? "does not set the page's URL" : "does not hold the page back";
  const message = `"${ADVICE[first.key].shown}" is another generator's key, and ${outcome}; "ssg import" converts such a site`;
  const file = scan.pages.get(first.page.source?.name ?? "");
  if (file) warn({ ...diagnosticAtKey(file, first.key, message), notes: lines });
}

function diagnosticAtKey({ file, path }: SourceFile, key: ForeignKey, message: string): Diagnostic {
  const text = readText(file, path, () => {});
  const offset = text.search(new RegExp(String.raw`^[ \t]*["']?${key}["']?[ \t]*[:=]`, "im"));
  return new Source(path, text).diagnostic(Math.max(0, offset), message);
}

/** An author who also wrote our key has settled the matter. */
function isDisobeyed(page: Page, key: ForeignKey, site: Site): boolean {
  if (!page.source?.frontMatter.foreign?.includes(key) || !page.isRendered) return false;
  if (key === "published" || key === "status") return page.fields.draft === undefined;
  const written = site.written.get(page, key);
  const parsed = typeof written === "string" ? parseRoute(written, false) : undefined;
  return page.fields.permalink === undefined && !(parsed && "route" in parsed && parsed.route === page.route);
}

/** The Jinja in front matter runs before there are records. */
function isInExpression(key: ForeignKey, site: Site): boolean {
  const use = new RegExp(key === "url" ? String.raw`\bmeta\W+url\b` : String.raw`[."']${key}\b`);
  return site.all.some(({ fields }) => use.test(`${fields.forEach} ${fields.paginate && fields.paginate.over}`));
}

/** The names, in lower case, that any output read of a page or of its `meta`. `page.url` is ours, not the key. */
function keysReadBy(plan: Plan, { outputs, reads: { groups, log } }: OutputRecords): Set<string> {
  const names = new Set<string>();
  const seen = new Set<number>();
  const visit = (read: number): void => {
    if (seen.has(read)) return;
    seen.add(read);
    if (read < 0) return groups.lists.itemsOf(~read).forEach(visit);
    const [{ kind, name }, field] = [log.questions.subjectOf(read), log.questions.fieldOf(read).toLowerCase()];
    if (kind === "page" ? field !== "url" : kind === "value" && name.startsWith('["meta",')) names.add(field);
  };
  for (const path of plan.keys()) {
    const group = outputs.get(path)?.reads;
    if (group !== undefined) visit(~group);
  }
  return names;
}
