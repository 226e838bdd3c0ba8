import { hash } from "node:crypto";
import type { Metafile } from "esbuild";

const CODE_HASH = /(?<=-)[A-Z2-7]{8}(?=\.(?:js|css)\b)/g;

/**
 * esbuild's hash of a script or stylesheet covers the paths of its sources, which change when a site moves away from
 * its theme or its packages. This gives a function that swaps each such hash in a text for one of the contents alone.
 */
export function renamingByContents(
  main: string,
  { outputs }: Metafile,
  textAt: (path: string) => string,
): (text: string) => string {
  const reachedFrom = (start: string): string[] => {
    const reached = new Set([start]);
    for (const each of reached) {
      for (const { path } of outputs[each]?.imports ?? []) if (path in outputs && hashIn(path)) reached.add(path);
    }
    return [...reached];
  };
  const paths = [...new Set([...reachedFrom(main), ...Object.keys(outputs).filter(hashIn)])];
  const known = new Set(paths.map(hashIn));
  const digests = new Map<string, string>();
  const taken = new Set<string>();
  for (const path of paths) {
    let digest = hash(
      "sha256",
      textAt(path).replace(CODE_HASH, (old) => (known.has(old) ? "" : old)),
    );
    // Two modules with the same text each have their own state.
    while (taken.has(digest)) digest = hash("sha256", digest);
    taken.add(digest);
    digests.set(path, digest);
  }
  // A chunk's name is part of its importer's text, and chunks may import one another in a circle.
  const digestOf = (path: string): string =>
    hash(
      "sha256",
      JSON.stringify(
        reachedFrom(path).map((each) => [digests.get(each), outputs[each]?.imports.map((i) => digests.get(i.path))]),
      ),
    );
  const hashes = new Map(paths.map((path) => [hashIn(path), shortened(digestOf(path))]));
  return (text) => text.replace(CODE_HASH, (old) => hashes.get(old) ?? old);
}

/** In esbuild's own form, eight capitals or digits, by which the server knows a bundle's name. */
function shortened(digest: string): string {
  return Number.parseInt(digest.slice(0, 10), 16).toString(36).toUpperCase().padStart(8, "0");
}

function hashIn(path: string): string | undefined {
  return path.match(CODE_HASH)?.at(-1);
}
