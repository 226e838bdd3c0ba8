import type { SourceFile } from "../sources/walk.js";
import type { CopiedOutput, OutputKind } from "./output.js";
import { SASS, publishedStatics } from "./static-files.js";

/** Static files, and the files beside pages, as they are. */
export const copies: OutputKind = {
  plan({ site, staticLayers, assets, claims }) {
    for (const { path, file } of publishedStatics(staticLayers))
      if (!SASS.test(file.name)) claims.claim(copyOf(file, path));
    for (const { source, route } of site.assets.values()) claims.claim(copyOf(assets.get(source) as SourceFile, route));
  },
};

function copyOf(file: SourceFile, path: string): CopiedOutput {
  return { path, label: file.path, sourcePath: file.path, copyOf: file };
}
