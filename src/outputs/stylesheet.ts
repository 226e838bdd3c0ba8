import { createRequire } from "node:module";
import { posix } from "node:path";
import type { Exception, Importer, SourceSpan, Syntax } from "sass";
import { readText } from "../sources/decode.js";
import { type Diagnostic, SiteError } from "../sources/diagnostic.js";
import { locateOptionalPackage } from "../sources/packages.js";
import type { SourceFile } from "../sources/walk.js";
import type { Renderer } from "../templating/renderer.js";
import type { Snapshot } from "../templating/snapshot.js";
import type { OutputKind } from "./output.js";
import { SASS, publishedStatics } from "./static-files.js";

const SCHEME = "static:";
/** Sass 2 no longer has these, and copies a call of one into the CSS, where browsers ignore it. */
const REMOVED_FUNCTION = /[:\s,(](darken|lighten|desaturate|adjust-hue|transparentize|opacify|fade-in|fade-out)\(/;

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
        render: (renderer) => compileStylesheet(file.name, staticFolder(renderer), renderer.snapshot),
      });
    }
  },
};

/** All that Sass may read, by name. It hashes a file as it finds it, so a save in mid-build cannot pass for what was compiled. */
export type SassFolder = (name: string) => SourceFile | undefined;

/** The site's and the themes' static files as one folder. */
function staticFolder({ snapshot, lookups }: Renderer): SassFolder {
  return (name) =>
    lookups.read("file", `static/${name}`) === undefined ? undefined : snapshot.files.find(`static/${name}`);
}

export function compileStylesheet(name: string, folder: SassFolder, snapshot: Snapshot): string {
  const { log } = snapshot;
  const pathOf = (url: URL | undefined): string | undefined => url && folder(nameOf(url))?.path;
  const path = pathOf(urlOf(name));
  // The entry for `import` is a wrapper that `require` cannot always load, so go by the package's own name from there.
  const sass = createRequire(locateOptionalPackage("sass", "compiling Sass", snapshot.root, path))(
    "sass",
  ) as typeof import("sass");
  const importer = importerOf(folder, snapshot);
  const at = (span: SourceSpan | undefined, message: string): Diagnostic => {
    if (span === undefined) return { path, message };
    const { line, column } = span.start;
    return {
      message,
      path: pathOf(span.url) ?? path,
      line: line + 1,
      column: column + 1,
      excerpt: span.context?.split("\n")[0],
    };
  };
  try {
    const url = urlOf(name);
    const { css } = sass.compileString(textAt(url, folder, snapshot), {
      url,
      importer,
      importers: [importer],
      syntax: syntaxOf(name),
      logger: { warn: (message, { deprecation, span }) => (deprecation ? undefined : log.warn(at(span, message))) },
    });
    const removed = REMOVED_FUNCTION.exec(css)?.[1];
    if (removed !== undefined)
      log.warn({ path, message: `this Sass has no ${removed}(); use color.adjust() from "sass:color"` });
    return `${css}\n`;
  } catch (error) {
    if (!(error instanceof Error && "sassMessage" in error)) throw error;
    throw new SiteError(at((error as Exception).span, (error as Exception).sassMessage));
  }
}

function importerOf(folder: SassFolder, snapshot: Snapshot): Importer<"sync"> {
  return {
    canonicalize(reference) {
      const url = new URL(reference, `${SCHEME}/`);
      if (url.protocol !== SCHEME) return null;
      const found = candidatesFor(nameOf(url)).find((name) => folder(name) !== undefined);
      return found === undefined ? null : urlOf(found);
    },
    load: (url) => ({ contents: textAt(url, folder, snapshot), syntax: syntaxOf(url.pathname) }),
  };
}

/** The files that Sass's rules let `@use "name"` mean. */
function candidatesFor(name: string): string[] {
  const withPartial = (file: string): string[] => [file, posix.join(posix.dirname(file), `_${posix.basename(file)}`)];
  if (/\.(?:s[ac]ss|css)$/i.test(name)) return withPartial(name);
  return [name, `${name}/index`].flatMap((stem) =>
    [".scss", ".sass", ".css"].flatMap((end) => withPartial(stem + end)),
  );
}

function textAt(url: URL, folder: SassFolder, { log }: Snapshot): string {
  const file = folder(nameOf(url));
  return file === undefined ? "" : readText(file.file, file.path, (warning) => log.warn(warning));
}

function urlOf(name: string): URL {
  return new URL(`${SCHEME}/${name.split("/").map(encodeURIComponent).join("/")}`);
}

function nameOf(url: URL): string {
  return decodeURIComponent(url.pathname).slice(1);
}

function syntaxOf(name: string): Syntax {
  if (/\.sass$/i.test(name)) return "indented";
  return /\.css$/i.test(name) ? "css" : "scss";
}
