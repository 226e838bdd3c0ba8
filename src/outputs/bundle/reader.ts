import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Message, OnLoadResult, OnResolveArgs, OnResolveResult } from "esbuild";
import { readText } from "../../sources/decode.js";
import { type Diagnostic, SiteError, diagnosticAt } from "../../sources/diagnostic.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Snapshot } from "../../templating/snapshot.js";
import { warningsOnPublishing } from "../published-file.js";
import { SASS } from "../static-files.js";
import { compileStylesheet } from "../stylesheet.js";
import type { Bounds } from "./bounds.js";
import type { Hooks } from "./esbuild-thread.js";
import { type Finder, packageNameOf } from "./finder.js";

const CODE = /\.(?:[cm]?[jt]s|[jt]sx|css|json|txt)$/;
const MEDIA = /\.(?:a?png|jpe?g|jxl|gif|webp|avif|svg|bmp|ico|cur|woff2?|[ot]tf|eot|mp[34]|web[am]|ogg|wav|wasm|pdf)$/i;

/** Gives esbuild the files of one bundle, and places its messages in them. */
export class Reader implements Hooks {
  /** By each Sass file that esbuild got as CSS: the files that went into it. */
  private readonly sassSources = new Map<string, Map<string, SourceFile>>();
  /** The faults that have a place of their own, by the text under which esbuild knows them. */
  private readonly faults = new Map<string, Diagnostic>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly bounds: Bounds,
    private readonly finder: Finder,
  ) {}

  resolve(request: OnResolveArgs): OnResolveResult | undefined {
    const resolved = this.finder.resolve(request);
    if (resolved?.path !== undefined) return resolved;
    // Sass leaves a partial's url() as it is written, though it may be meant from the partial's own folder.
    const writer = this.sassWriting(request.path, request.importer);
    return writer === undefined ? resolved : this.finder.resolve({ ...request, resolveDir: dirname(writer.file) });
  }

  load(file: string): OnLoadResult {
    const refusal = this.bounds.refusalOf(file);
    if (refusal !== undefined) return { errors: [{ text: `"${basename(file)}" ${refusal}, so it cannot be bundled` }] };
    this.snapshot.disk.digestOf(file);
    this.finder.noteSurroundings(file);
    try {
      if (SASS.test(file)) return { contents: this.compile(file), loader: "css" };
      if (CODE.test(file)) return { contents: this.textOf(this.bounds.sourceAt(file)), loader: "default" };
      if (!MEDIA.test(file))
        return { errors: [{ text: `"${basename(file)}" is no script, stylesheet, picture, font or other media` }] };
      for (const warning of warningsOnPublishing(this.bounds.sourceAt(file), this.snapshot.site.config))
        this.snapshot.log.warn(warning);
      return { contents: readFileSync(file), loader: "file" };
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      const text = JSON.stringify(error.diagnostic);
      this.faults.set(text, error.diagnostic);
      return { errors: [{ text }] };
    }
  }

  describe({ text, location }: Pick<Message, "text" | "location">, entry: string): Diagnostic {
    const fault = this.faults.get(text);
    if (fault !== undefined) return fault;
    const missing = /^Could not resolve "(.*)"$/.exec(text)?.[1];
    const message = missing === undefined ? text : `cannot find "${missing}"`;
    if (location === null) return { message, path: this.bounds.sourceAt(entry).path };
    const file = resolve(this.bounds.root, location.file);
    const { path } = this.bounds.sourceAt(file);
    if (this.bounds.refusalOf(file) !== undefined) return { message: "a file outside the site cannot be read", path };
    const name = missing === undefined || /url\(/.test(location.lineText) ? undefined : packageNameOf(missing);
    const advice = name !== undefined && {
      notes: [`if it is a package, run this in the site's folder: npm install ${name}`],
    };
    if (this.sassSources.has(file)) {
      return {
        ...this.placeInSass(missing ?? /"(.*)"/.exec(text)?.[1] ?? location.lineText.trim(), file, message),
        ...advice,
      };
    }
    const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
    return { message, path, line: location.line, column, excerpt: location.lineText, ...advice };
  }

  private compile(file: string): string {
    const { bounds, finder } = this;
    const asset = finder.assetNameOf(file);
    const sources = new Map<string, SourceFile>();
    this.sassSources.set(file, sources);
    const folder = (name: string): SourceFile | undefined => {
      const found = finder.forSass(name, asset === undefined ? [dirname(file)] : []);
      if (found === undefined || bounds.refusalOf(found) !== undefined) return undefined;
      const source = bounds.sourceAt(found);
      sources.set(found, source);
      return source;
    };
    const aliasOf = (reference: string): string => finder.sassAliasOf(reference, dirname(file));
    return compileStylesheet(asset ?? basename(file), folder, this.snapshot, aliasOf);
  }

  /** esbuild's lines are those of the compiled CSS, so the words that it complains of are sought in the Sass. */
  private placeInSass(words: string, compiled: string, message: string): Diagnostic {
    const source = this.sassWriting(words, compiled);
    if (source === undefined) return { message, path: this.bounds.sourceAt(compiled).path };
    const text = this.textOf(source);
    const lines = text.slice(0, text.indexOf(words)).split("\n");
    return diagnosticAt(source.path, text, lines.length, (lines.at(-1) as string).length + 1, message);
  }

  private sassWriting(words: string, compiled: string): SourceFile | undefined {
    return [...(this.sassSources.get(compiled)?.values() ?? [])].find((source) => this.textOf(source).includes(words));
  }

  private textOf({ file, path }: SourceFile): string {
    return readText(file, path, (warning) => this.snapshot.log.warn(warning));
  }
}
