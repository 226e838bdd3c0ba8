import { SourceMap, type SourceMapPayload } from "node:module";
import { posix } from "node:path";
import type { Syntax } from "sass";
import { LimitError, withLimits } from "../jinja/internal.js";
import { readText } from "../sources/decode.js";
import { type Diagnostic, SiteError } from "../sources/diagnostic.js";
import { locateOptionalPackage } from "../sources/packages.js";
import { Source, countLineEnds } from "../sources/source.js";
import type { SourceFile } from "../sources/walk.js";
import { howToRaise } from "../sources/work-limits.js";
import type { Renderer } from "../templating/renderer.js";
import type { Snapshot } from "../templating/snapshot.js";
import type { OutputKind } from "./output.js";
import { type SassHost, type SassPlace, type SassResult, runSass } from "./sass/sass-thread.js";
import { findUnevaluated } from "./sass/unevaluated.js";
import { SASS, publishedStatics } from "./static-files.js";

const SCHEME = "static:";

/** The CSS of each Sass file in `static/`. */
export const stylesheets: OutputKind = {
  plan({ staticLayers, claims }) {
    for (const { path, file } of publishedStatics(staticLayers)) {
      if (!SASS.test(file.name)) continue;
      claims.claim({
        path,
        label: file.path,
        sourcePath: file.path,
        recipe: `stylesheet ${file.path}`,
        isCostly: true,
        render: (renderer) =>
          renderer.engines.environment.limits.apply(() =>
            compileStylesheet(file.name, staticFolder(renderer), renderer.snapshot),
          ),
      });
    }
  },
};

/** All that Sass may read, by name. It hashes a file as it finds it, so a save in mid-build cannot pass for what was compiled. */
export type SassFolder = (name: string) => SourceFile | undefined;

/** The site's and the themes' static files as one folder. */
function staticFolder({ snapshot, lookups }: Renderer): SassFolder {
  lookups.note("package", "sass");
  return (name) =>
    lookups.read("file", `static/${name}`) === undefined ? undefined : snapshot.files.find(`static/${name}`);
}

/** @param aliasOf Gives another name to try for an import that finds nothing. */
export function compileStylesheet(
  name: string,
  folder: SassFolder,
  snapshot: Snapshot,
  aliasOf?: (reference: string) => string,
): string {
  const { log, root, site } = snapshot;
  const path = folder(name)?.path;
  const sassFile = locateOptionalPackage("sass", "compiling Sass", root, path);
  const seconds = site.config.jinja.limits.sass_seconds;
  const at = (place: SassPlace | undefined, message: string, spelling = ""): Diagnostic => {
    const file = place?.url?.startsWith(SCHEME) ? folder(nameOf(place.url)) : undefined;
    if (place === undefined || file === undefined) return { path, message };
    return diagnosticNear(new Source(file.path, textOf(file, snapshot)), place, spelling, message);
  };
  const find = (reference: string): string | null => {
    const url = new URL(reference, `${SCHEME}/`);
    if (url.protocol !== SCHEME) return null;
    const found = candidatesFor(nameOf(url.href)).find((each) => folder(each) !== undefined);
    return found === undefined ? null : urlOf(found);
  };
  const host: SassHost = {
    canonicalize: (reference) => find(reference) ?? (aliasOf === undefined ? null : find(aliasOf(reference))),
    load: (url) => ({ contents: textOf(folder(nameOf(url)), snapshot), syntax: syntaxOf(url) }),
    warn(message, place) {
      // Deprecations are not passed on, and so neither is their count.
      if (!/^\d+ repetitive deprecation warnings/.test(message)) log.warn(at(place, message));
    },
    debug(message, place) {
      const { path: where, line } = at(place, message);
      process.stderr.write(`${where}:${line} DEBUG: ${message}\n`);
    },
  };
  const compile = (wantsSourceMap: boolean): Extract<SassResult, { css: string }> => {
    // A page may ask for the stylesheet's hash, and this time is not the page's.
    const result = withLimits(undefined, () => runSass(sassFile, { url: urlOf(name), wantsSourceMap }, host, seconds));
    if (result === undefined) {
      const message = `Sass was stopped after ${seconds} seconds; ${howToRaise("sass_seconds")}`;
      throw new LimitError(message, { cause: new SiteError({ path, message }) });
    }
    if (!("fault" in result)) return result;
    // A dropped function fails only where its result is used.
    const [dropped] = findUnevaluated(result.fault.replaceAll('"', ""));
    const notes = dropped && [
      dropped.message,
      "or install the Sass that the stylesheet was written for: npm install sass@1",
    ];
    throw new SiteError({ ...at(result.place, result.fault), ...(notes && { notes }) });
  };

  const { css } = compile(false);
  const unevaluated = findUnevaluated(css);
  const sourceMap = unevaluated.length > 0 ? compile(true).sourceMap : undefined;
  if (sourceMap !== undefined) {
    const origins = originsIn(css, sourceMap);
    for (const { offset, message, spelling } of unevaluated) log.warn(at(origins(offset), message, spelling));
  }
  return `${css}\n`;
}

/** Gives the place of the declaration, or of the variable, that an offset of the CSS came from. */
function originsIn(css: string, payload: SourceMapPayload): (offset: number) => SassPlace | undefined {
  const map = new SourceMap(payload);
  return (offset) => {
    const origin = map.findEntry(countLineEnds(css, offset), offset - css.lastIndexOf("\n", offset) - 1);
    if (!("originalSource" in origin)) return undefined;
    return { url: origin.originalSource, line: origin.originalLine, column: origin.originalColumn };
  };
}

/** At `spelling` if the statement that starts at the place has it, and else at the place. */
function diagnosticNear(source: Source, { line, column }: SassPlace, spelling: string, message: string): Diagnostic {
  const start = source.text.split("\n", line).reduce((offset, text) => offset + text.length + 1, column);
  const [statement = ""] = source.text.slice(start).split(/[;}]\s/, 1);
  return source.diagnostic(start + Math.max(0, statement.indexOf(spelling)), message);
}

/** The files that Sass's rules let `@use "name"` mean. */
function candidatesFor(name: string): string[] {
  const withPartial = (file: string): string[] => [file, posix.join(posix.dirname(file), `_${posix.basename(file)}`)];
  if (/\.(?:s[ac]ss|css)$/i.test(name)) return withPartial(name);
  return [name, `${name}/index`].flatMap((stem) =>
    [".scss", ".sass", ".css"].flatMap((end) => withPartial(stem + end)),
  );
}

function textOf(file: SourceFile | undefined, { log }: Snapshot): string {
  return file === undefined ? "" : readText(file.file, file.path, (warning) => log.warn(warning));
}

function urlOf(name: string): string {
  return `${SCHEME}/${name.split("/").map(encodeURIComponent).join("/")}`;
}

function nameOf(url: string): string {
  return decodeURIComponent(new URL(url).pathname).slice(1);
}

function syntaxOf(name: string): Syntax {
  if (/\.sass$/i.test(name)) return "indented";
  return /\.css$/i.test(name) ? "css" : "scss";
}
