import { join, resolve } from "node:path";
import { formatOf } from "../../site/content-name.js";
import { type Settings, ignoreMatcher } from "../../sources/config.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import { type DocsFolder, RARE_DOCUMENT_EXTENSION } from "../../sources/docs-folder.js";
import type { Theme } from "../../sources/themes.js";
import { type ListOptions, type KnownFolders, type SourceFile, listFiles } from "../../sources/walk.js";
import type { Dialect, ThemeFiles } from "../../templating/dialects/dialect.js";
import type { Scan } from "../stage-values.js";

export function scanSources(
  root: string,
  { config, themes }: Settings,
  dialect: Dialect | undefined,
  knownFolders: KnownFolders | undefined,
): Scan {
  const { docs } = config;
  const warnings: Diagnostic[] = [];
  const shared = { ignore: ignoreMatcher(config), warn: (warning: Diagnostic) => void warnings.push(warning) };
  const links: SourceFile[] = [];
  const onLink = (link: SourceFile): void => void links.push(link);
  const own = (folder: string): SourceFile[] =>
    listFiles(join(root, folder), { ...shared, onLink, knownFolders, label: folder, dotfiles: folder === "static" });
  const filesOf = (theme: Theme): ThemeFiles => {
    const list = (folder: string): SourceFile[] => {
      const label = folder === "" ? theme.label : `${theme.label}/${folder}`;
      return listFiles(join(theme.dir, folder), {
        ...shared,
        label,
        dotfiles: folder === "static",
        confineTo: theme.dir,
      });
    };
    return theme.dialect !== undefined && dialect !== undefined
      ? dialect.filesOf(theme, config, list)
      : usualFiles(list);
  };
  const content = docs === undefined ? own("content") : listDocs(root, docs, { warn: shared.warn, onLink });
  const layers = [usualFiles(docs === undefined ? own : () => []), ...themes.map(filesOf)];

  const pages = new Map<string, SourceFile>();
  const assets = new Map<string, SourceFile>();
  const isPage = (name: string): boolean =>
    docs === undefined ? formatOf(name) !== undefined : formatOf(name) === "markdown";
  for (const file of content) (isPage(file.name) ? pages : assets).set(file.name, file);
  // Where there is no `static/`, a file among the pages is how a site replaces its theme's.
  const staticLayers = layers.map(({ statics }) =>
    docs === undefined ? statics : statics.filter(({ name }) => !assets.has(name)),
  );
  const named = [[...assets.values()], ...staticLayers, ...layers.map(({ templates }) => templates)];
  return {
    pages,
    assets,
    staticLayers,
    statics: byName(staticLayers.toReversed().flat()),
    templateLayers: layers.map(({ templates, findUnlisted }, index) => ({
      theme: themes[index - 1]?.name,
      files: byName(templates),
      findUnlisted,
    })),
    dataLayers: layers.map(({ data }) => data),
    localeLayers: layers.map(({ locales }) => locales),
    links,
    digests: {
      pages: digestText([docs?.path, ...pages.keys()].join("\0")),
      others: digestText(named.map((files) => files.map(({ path }) => path).join("\0")).join("\n")),
    },
    warnings,
  };
}

function usualFiles(list: (folder: string) => SourceFile[]): ThemeFiles {
  return { templates: list("templates"), statics: list("static"), data: list("data"), locales: list("locales") };
}

function listDocs(root: string, docs: DocsFolder, listeners: Pick<ListOptions, "warn" | "onLink">): SourceFile[] {
  const files = listFiles(resolve(root, docs.path), {
    label: docs.path,
    dotfiles: docs.mayHaveHiddenFiles,
    ...listeners,
  });
  const published = files.filter(({ name }) => !docs.isExcluded(name));
  for (const { path } of published.filter(({ name }) => RARE_DOCUMENT_EXTENSION.test(name))) {
    listeners.warn({ path, message: "this file is copied as it is; to make it a page, end its name with .md" });
  }
  return published;
}

function byName(files: readonly SourceFile[]): Map<string, SourceFile> {
  return new Map(files.map((file) => [file.name, file]));
}
