import { posix } from "node:path";
import { readText } from "../../sources/decode.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";

/** The templates of the site, or of one theme. */
export interface TemplateLayer {
  /** Undefined for the site's own. */
  readonly theme: string | undefined;
  readonly files: ReadonlyMap<string, SourceFile>;
  /** Finds a file that a template may include, though it is no template itself. */
  readonly findUnlisted?: (name: string) => SourceFile | undefined;
}

export interface TemplateFile {
  /** As messages name it. */
  readonly path: string;
  readonly text: string;
  /** Of the path and the warnings as well as the text, so that it also tells which file won, and how it was saved. */
  readonly digest: number;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Finds templates: in the site, then its theme, then the theme's parents. `!NAME/x.html` starts the search at that
 * theme, and `!#2/x.html`, which is what `!theme/x.html` comes to, at that layer.
 */
export class TemplateFiles {
  private readonly loaded = new Map<SourceFile, TemplateFile>();

  constructor(readonly layers: readonly TemplateLayer[]) {}

  has(name: string): boolean {
    return this.locate(name) !== undefined;
  }

  fileOf(name: string): SourceFile | undefined {
    return this.locate(name)?.source;
  }

  /** Reads the file once in a build, so that its digest and its text always belong together. */
  load(name: string): TemplateFile | undefined {
    const source = this.fileOf(name);
    if (source === undefined) return undefined;
    let file = this.loaded.get(source);
    if (file === undefined) {
      const warnings: Diagnostic[] = [];
      const text = readText(source.file, source.path, (warning) => warnings.push(warning));
      const digest = digestText(`${source.path}\n${JSON.stringify(warnings)}\n${text}`);
      file = { path: source.path, text, digest, warnings };
      this.loaded.set(source, file);
    }
    return file;
  }

  /** `!theme/` means the layers below that of the template which says it. */
  join(name: string, parent: string | undefined): string {
    if (!name.startsWith("!theme/")) return name;
    const layer = parent === undefined ? 0 : (this.locate(parent)?.layer ?? 0);
    return nameInLayer(layer + 1, name.slice("!theme/".length));
  }

  /** Every name that a plain lookup finds. */
  names(): string[] {
    return [...new Set(this.layers.flatMap(({ files }) => [...files.keys()]))].sort();
  }

  private locate(name: string): { layer: number; source: SourceFile } | undefined {
    const [, start, rest = name] = /^!([^/]+)\/(.*)$/.exec(name) ?? [];
    const first = start === undefined ? 0 : this.layerNamed(start);
    const key = posix.normalize(rest).replace(/^\//, "").normalize("NFC");
    for (let layer = first; layer >= 0 && layer < this.layers.length; layer++) {
      const source = this.layers[layer]?.files.get(key) ?? this.layers[layer]?.findUnlisted?.(key);
      if (source !== undefined) return { layer, source };
    }
    return undefined;
  }

  private layerNamed(name: string): number {
    if (name === "theme") return 1;
    if (name.startsWith("#")) return Number(name.slice(1));
    // An npm package with a scope, or a path, goes by its last part.
    return this.layers.findLastIndex(({ theme }) => theme !== undefined && posix.basename(theme) === name);
  }
}

export function nameInLayer(layer: number, name: string): string {
  return `!#${layer}/${name}`;
}

/** A template's name as its user wrote it. */
export function writtenTemplateName(name: string): string {
  return name.replace(/^!#\d+\//, "!theme/");
}
