import { join } from "node:path";
import { formatOf } from "../../site/content-name.js";
import { type Settings, ignoreMatcher } from "../../sources/config.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import { type SourceFile, listFiles } from "../../sources/walk.js";
import type { Scan } from "../stage-values.js";

export function scanSources(root: string, { config, themes }: Settings): Scan {
  const warnings: Diagnostic[] = [];
  const shared = { ignore: ignoreMatcher(config), warn: (warning: Diagnostic) => void warnings.push(warning) };
  const own = (folder: string): SourceFile[] =>
    listFiles(join(root, folder), { ...shared, label: folder, dotfiles: folder === "static" });
  const layers = (folder: string): SourceFile[][] => [
    own(folder),
    ...themes.map(({ dir, label }) =>
      listFiles(join(dir, folder), {
        ...shared,
        label: `${label}/${folder}`,
        dotfiles: folder === "static",
        confineTo: dir,
      }),
    ),
  ];
  const pages = new Map<string, SourceFile>();
  const assets = new Map<string, SourceFile>();
  const content = own("content");
  for (const file of content) (formatOf(file.name) === undefined ? assets : pages).set(file.name, file);
  const staticLayers = layers("static");
  const templates = layers("templates");
  const named = [content, ...staticLayers, ...templates];
  return {
    pages,
    assets,
    staticLayers,
    statics: byName(staticLayers.toReversed().flat()),
    templateLayers: templates.map((files, index) => ({ theme: themes[index - 1]?.name, files: byName(files) })),
    dataLayers: layers("data"),
    localeLayers: layers("locales"),
    digest: digestText(named.map((files) => files.map(({ path }) => path).join("\0")).join("\n")),
    warnings,
  };
}

function byName(files: readonly SourceFile[]): Map<string, SourceFile> {
  return new Map(files.map((file) => [file.name, file]));
}
