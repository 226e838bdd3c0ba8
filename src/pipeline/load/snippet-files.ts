import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Config } from "../../sources/config.js";
import { readText } from "../../sources/decode.js";
import { type Diagnostic, SiteError, type Warn } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import { ignoreMatcher } from "../../sources/ignore.js";
import { pathWithin, realPathOf, withAncestors } from "../../sources/real-paths.js";
import type { Snippet } from "../../sources/snippets/expansion.js";
import { numberedLines } from "../../sources/snippets/selection.js";
import type { Disk } from "../../tracking/disk.js";

const HIDDEN = /(?:^|\/)\./;

type Found = { readonly path: string; readonly digest: number } | { readonly fault: string };

/** The files that pages may include, as one build sees them. */
export class SnippetFiles {
  private readonly root: string;
  private readonly isIgnored: (path: string) => boolean;
  private readonly found = new Map<string, Found>();
  private readonly snippets = new Map<string, { snippet: Snippet | string; warnings: Diagnostic[] }>();

  constructor(
    root: string,
    private readonly config: Config,
    private readonly disk: Disk,
  ) {
    this.root = realPathOf(root);
    this.isIgnored = ignoreMatcher(config);
  }

  /** Changes whenever what `read` gives does. */
  digestOf(name: string): number {
    return digestText(JSON.stringify(this.find(name)));
  }

  /** The file, or the reason why not. */
  read(name: string, warn: Warn): Snippet | string {
    const found = this.find(name);
    if ("fault" in found) return found.fault;
    let known = this.snippets.get(found.path);
    if (known === undefined) {
      const warnings: Diagnostic[] = [];
      known = { snippet: this.load(found.path, (warning) => warnings.push(warning)), warnings };
      this.snippets.set(found.path, known);
    }
    known.warnings.forEach(warn);
    return known.snippet;
  }

  private load(path: string, warn: Warn): Snippet | string {
    try {
      return { path, lines: numberedLines(readText(resolve(this.root, path), path, warn), 1) };
    } catch (error) {
      if (error instanceof SiteError) return `cannot be included: ${error.message}`;
      throw error;
    }
  }

  private find(name: string): Found {
    let found = this.found.get(name);
    if (found === undefined) this.found.set(name, (found = this.search(name)));
    return found;
  }

  private search(name: string): Found {
    if (/^https?:\/\//i.test(name)) return { fault: "is a URL, and a build fetches nothing" };
    const { snippetFolders = ["."] } = this.config.markdown;
    let fault: string | undefined;
    for (const folder of snippetFolders) {
      const file = resolve(this.root, folder, name);
      const refusal = this.refusalOf(file) ?? this.refusalOfLink(file);
      const digest = refusal === undefined ? this.disk.digestOf(file) : undefined;
      if (digest !== undefined && statSync(file, { throwIfNoEntry: false })?.isFile() === true) {
        return { path: pathWithin(this.root, realPathOf(file)) as string, digest };
      }
      fault ??= refusal;
    }
    const places = snippetFolders.map((folder) => (folder === "." ? "the site's folder" : folder));
    return { fault: fault ?? `is no file in ${places.join(" or ")}` };
  }

  private refusalOfLink(file: string): string | undefined {
    const refusalBehind = (path: string): string | undefined => this.refusalOf(realPathOf(path));
    const refusal = refusalBehind(file);
    // A server is to notice when the link is mended, so it watches the folder that holds it.
    if (refusal !== undefined) this.disk.digestOf(withAncestors(file).find((path) => !refusalBehind(path)) ?? ".");
    return refusal;
  }

  private refusalOf(file: string): string | undefined {
    const path = pathWithin(this.root, file)?.normalize("NFC");
    if (path === undefined) return "lies outside the site's folder";
    // A folder that the settings name, such as `docs/.snippets`, is not hidden by mistake.
    const { snippetFolders = [] } = this.config.markdown;
    const names = [path, ...snippetFolders.flatMap((folder) => pathWithin(resolve(this.root, folder), file) ?? [])];
    if (names.every((name) => HIDDEN.test(name))) return "is a hidden file";
    if (pathWithin(resolve(this.root, this.config.output), file) !== undefined) return "lies in the output folder";
    return path !== "" && this.isIgnored(path) ? 'is left out by "ignore"' : undefined;
  }
}
