import { hash } from "node:crypto";

const HEADER = "ssg-manifest 1";

// The manifest is a header line, then one sorted line for each file that builds wrote. It is deployed with the site,
// so it holds hashes of the paths and gives away no unlisted page.

export function manifestEntryOf(path: string): string {
  return hash("sha256", path.normalize("NFC"), "hex").slice(0, 20);
}

/** Lines that are no entries are passed over: a damaged manifest can leave a stale file, but never claim another's. */
export function parseManifest(text: string): Set<string> {
  return new Set(text.match(/^[0-9a-f]{20}$/gm));
}

export function formatManifest(entries: Iterable<string>): string {
  return `${[HEADER, ...[...entries].sort()].join("\n")}\n`;
}
