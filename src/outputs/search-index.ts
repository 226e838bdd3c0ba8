import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { locateOptionalPackage } from "../sources/packages.js";
import { urlOfRoute } from "../site/routes.js";
import { SiteError, messageOf } from "../sources/diagnostic.js";
import { digestText } from "../sources/digest.js";
import type { OutputRecord } from "../pipeline/cache/output-records.js";
import { type Output, type PageOutput, describeOutput } from "./output.js";
import type { Plan } from "../pipeline/plan/plan.js";
import type { Run } from "../pipeline/run.js";
import type { Publisher } from "../pipeline/write/folder-update.js";

export const SEARCH_FOLDER = "pagefind/";
const ENTRY = `${SEARCH_FOLDER}pagefind-entry.json`;

interface Indexing {
  /** Of the pages that went into it. */
  readonly digest: number;
  readonly files: Promise<Map<string, Uint8Array>>;
  isSettled: boolean;
}

/** Keeps the Pagefind index in step with the pages. */
export class SearchIndexer {
  private indexing: Indexing | undefined;

  /** @param onReady With it, a build does not wait: it keeps the old index, and the build after this call has the new. */
  constructor(private readonly onReady?: () => void) {}

  async publish(run: Run, plan: Plan, publisher: Publisher): Promise<void> {
    const { outputs } = run.records;
    const pages = [...plan.values()].filter(isSearchable);
    const digest = digestText(pages.map(({ path }) => `${path} ${publisher.current.get(path)?.hash}`).join("\n"));
    const old = [...outputs.keys()].filter((path) => path.startsWith(SEARCH_FOLDER) && !plan.has(path));
    const keepOld = (): boolean => old.every((path) => publisher.keep(path, outputs.get(path) as OutputRecord));
    if (outputs.get(ENTRY)?.recipe === digest && old.every((path) => outputs.get(path)?.recipe === digest) && keepOld())
      return;

    const module = pathToFileURL(locateOptionalPackage("pagefind", run.root, undefined)).href;
    const isBusy = this.indexing?.isSettled === false;
    if (this.indexing?.digest !== digest && !isBusy)
      this.start(digest, indexPages(module, pages, publisher.folder.root, run));
    if (this.onReady !== undefined && this.indexing?.isSettled === false) return void keepOld();
    const files = (await this.indexing?.files) ?? new Map<string, Uint8Array>();
    this.indexing = undefined;
    for (const path of old) publisher.current.delete(path);
    publisher.claim([...files.keys()]);
    for (const [path, contents] of files) {
      const other = plan.get(path);
      if (other === undefined) publisher.write({ path, contents }, { recipe: digest });
      else run.diagnostics.fail({ message: `${describeOutput(other)} and the search index both go to ${path}` });
    }
    await publisher.flush();
    // An index that lacks a file must not pass for a whole one in the next build.
    const entry = publisher.current.get(ENTRY);
    if (entry && run.diagnostics.hasErrors) publisher.current.set(ENTRY, { hash: entry.hash, stamp: entry.stamp });
  }

  /** Waits for an index that is still being made. */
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
  return output.kind === "page" && output.number === 1 && output.page.kind !== "404" && output.path.endsWith(".html");
}

async function indexPages(module: string, pages: readonly PageOutput[], folder: string, run: Run): Indexing["files"] {
  const pagefind = (await import(module)) as typeof import("pagefind");
  try {
    const { index, errors } = await pagefind.createIndex({});
    if (index === undefined) throw new Error(errors.join("; "));
    try {
      for (const [done, { path, page }] of pages.entries()) {
        // The browser's side of Pagefind adds the base path.
        await index.addHTMLFile({
          url: urlOfRoute("/", page.route),
          content: await readFile(`${folder}/${path}`, "utf8"),
        });
        run.progress("search", done + 1, pages.length);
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
  const entry = JSON.parse(Buffer.from(content).toString()) as { languages: Record<string, unknown> };
  const languages = Object.entries(entry.languages).sort(([one], [other]) => (one < other ? -1 : 1));
  return Buffer.from(JSON.stringify({ ...entry, languages: Object.fromEntries(languages) }));
}
