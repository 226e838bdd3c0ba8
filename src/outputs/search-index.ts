import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { urlOfRoute } from "../site/routes.js";
import { SiteError, messageOf } from "../sources/diagnostic.js";
import { digestText } from "../sources/digest.js";
import { locateOptionalPackage, versionOfOptionalPackage } from "../sources/packages.js";
import type { Follower, Following, Output, OutputKind } from "./output.js";
import { PageOutput } from "./page/page.js";

export const SEARCH_FOLDER = "pagefind/";
const ENTRY = `${SEARCH_FOLDER}pagefind-entry.json`;

/** The part of the entry file that is read here. */
interface Entry {
  readonly languages: Record<string, { readonly page_count: number }>;
}

interface Indexing {
  /** Of the pages that went into it. */
  readonly digest: number;
  readonly files: Promise<Map<string, Uint8Array>>;
  isSettled: boolean;
}

/** The Pagefind index of the pages, for `search: true`. */
export const searchIndex: OutputKind = { follower: (onReady) => new SearchIndexer(onReady) };

class SearchIndexer implements Follower {
  private indexing: Indexing | undefined;

  /** @param onReady With it, a build does not wait: it keeps the old index, and the build after this call has the new. */
  constructor(private readonly onReady: (() => void) | undefined) {}

  async follow(following: Following): Promise<void> {
    const { snapshot, destination, diagnostics } = following;
    if (!snapshot.site.config.search || diagnostics.hasErrors) return;
    await this.update(following);
    if (destination.hashOf(ENTRY) === undefined || diagnostics.hasErrors) return;
    const { languages } = JSON.parse(readFileSync(`${destination.root}/${ENTRY}`, "utf8")) as Entry;
    if (Object.values(languages).some((language) => language.page_count > 0)) return;
    const notes = ["Pagefind reads only pages that have an <html> element, and in them only text that is not ignored"];
    diagnostics.warn({ message: "the search index is empty, so a search finds nothing", notes });
  }

  private async update(following: Following): Promise<void> {
    const { snapshot, plan, destination, diagnostics } = following;
    const pages = [...plan.values()].filter(isSearchable);
    const hashes = pages.map(({ path }) => `${path} ${destination.hashOf(path)}`);
    const digest = digestText([versionOfOptionalPackage("pagefind", snapshot.root), ...hashes].join("\n"));
    const old = [...destination.recordedPaths()].filter((path) => path.startsWith(SEARCH_FOLDER) && !plan.has(path));
    const keepOld = (): boolean => old.every((path) => destination.keep(path));
    if ([ENTRY, ...old].every((path) => destination.recordedRecipe(path) === digest) && keepOld()) return;

    const module = pathToFileURL(locateOptionalPackage("pagefind", '"search: true"', snapshot.root, undefined)).href;
    const isBusy = this.indexing?.isSettled === false;
    if (this.indexing?.digest !== digest && !isBusy) this.start(digest, indexPages(module, pages, following));
    if (this.onReady !== undefined && this.indexing?.isSettled === false) return void keepOld();
    const files = (await this.indexing?.files) ?? new Map<string, Uint8Array>();
    this.indexing = undefined;
    for (const path of old) destination.drop(path);
    destination.claim([...files.keys()]);
    for (const [path, contents] of files) {
      const other = plan.get(path);
      if (other === undefined) destination.write({ path, contents }, { recipe: digest });
      else diagnostics.fail({ message: `${other.label} and the search index both go to ${path}` });
    }
    await destination.flush();
    // An index that lacks a file must not pass for a whole one in the next build.
    if (diagnostics.hasErrors) destination.distrust(ENTRY);
  }

  async settle(): Promise<void> {
    await this.indexing?.files.catch(() => {});
  }

  private start(digest: number, files: Indexing["files"]): void {
    const indexing = { digest, files, isSettled: false };
    const settle = (): void => {
      indexing.isSettled = true;
      this.onReady?.();
    };
    files.then(settle, settle);
    this.indexing = indexing;
  }
}

function isSearchable(output: Output): output is PageOutput {
  return (
    output instanceof PageOutput && output.number === 1 && output.page.kind !== "404" && output.path.endsWith(".html")
  );
}

async function indexPages(module: string, pages: readonly PageOutput[], following: Following): Indexing["files"] {
  const pagefind = (await import(module)) as typeof import("pagefind");
  try {
    const { index, errors } = await pagefind.createIndex({});
    if (index === undefined) throw new Error(errors.join("; "));
    try {
      for (const [done, { path, page }] of pages.entries()) {
        // The browser's side of Pagefind adds the base path.
        await index.addHTMLFile({
          url: urlOfRoute("/", page.route),
          content: readFileSync(`${following.destination.root}/${path}`, "utf8"),
        });
        following.progress("search", done + 1, pages.length);
      }
      const { files, errors: faults } = await index.getFiles();
      if (faults.length > 0) throw new Error(faults.join("; "));
      const named = files.map(({ path, content }) => [SEARCH_FOLDER + path.replaceAll("\\", "/"), content] as const);
      return new Map(named.map(([path, content]) => [path, path === ENTRY ? withSortedLanguages(content) : content]));
    } finally {
      await index.deleteIndex();
    }
  } catch (error) {
    throw new SiteError({ message: `the search index could not be made: ${messageOf(error)}` });
  }
}

/** Pagefind lists them in an order that differs from run to run. */
function withSortedLanguages(content: Uint8Array): Uint8Array {
  const entry = JSON.parse(Buffer.from(content).toString()) as Entry;
  const languages = Object.entries(entry.languages).sort(([one], [other]) => (one < other ? -1 : 1));
  return Buffer.from(JSON.stringify({ ...entry, languages: Object.fromEntries(languages) }));
}
