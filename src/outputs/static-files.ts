import { posix } from "node:path";
import type { SourceFile } from "../sources/walk.js";

export const SASS = /\.s[ac]ss$/i;

/** The static files that are published, with their paths. A site's `site.css` also replaces its theme's `site.scss`. */
export function publishedStatics(layers: readonly (readonly SourceFile[])[]): { path: string; file: SourceFile }[] {
  const taken = new Set<string>();
  return layers.flatMap((layer) => {
    const own = layer
      .filter(({ name }) => !SASS.test(name) || !posix.basename(name).startsWith("_"))
      .map((file) => ({ path: file.name.replace(SASS, ".css"), file }))
      .filter(({ path }) => !taken.has(path));
    for (const { path } of own) taken.add(path);
    return own;
  });
}
