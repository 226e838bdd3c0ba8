import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { MANIFEST_NAME } from "../../outputs/paths.js";
import { SiteError } from "../../sources/diagnostic.js";
import { stampOfFileAt } from "../cache/stamp.js";
import { FileWriter } from "../threads/file-writer.js";

const HEADER = "ssg-manifest 1";

// The manifest is a header line, then one sorted line for each file that builds wrote. It is deployed with the site,
// so it holds hashes of the paths and gives away no unlisted page.

export interface Manifest {
  /** Changes whenever it is saved. Undefined while there is none. */
  readonly stamp: number | undefined;
  readonly entries: Set<string>;
  save(): void;
}

/** The file in an output folder, during one build. */
export class ManifestFile implements Manifest {
  private known: Set<string> | undefined;

  /** @param label The folder as messages name it. */
  constructor(
    private readonly root: string,
    private readonly label: string,
  ) {}

  get stamp(): number | undefined {
    return stampOfFileAt(`${this.root}/${MANIFEST_NAME}`);
  }

  get entries(): Set<string> {
    const file = `${this.root}/${MANIFEST_NAME}`;
    return (this.known ??= parseManifest(this.stamp === undefined ? "" : readFileSync(file, "latin1")));
  }

  save(): void {
    const result = new FileWriter(this.root, 0).write({ path: MANIFEST_NAME, contents: formatManifest(this.entries) });
    if ("fault" in result) {
      const message = `cannot write the file: ${result.fault}`;
      throw new SiteError({ path: `${this.label}/${MANIFEST_NAME}`, message });
    }
  }
}

/** For a private folder, which ends with the process. */
export class ManifestInMemory implements Manifest {
  stamp = 0;
  readonly entries = new Set<string>();

  save(): void {
    this.stamp++;
  }
}

export function manifestEntryOf(path: string): string {
  return hash("sha256", path.normalize("NFC"), "hex").slice(0, 20);
}

/** Lines that are no entries are passed over: a damaged manifest can leave a stale file, but never claim another's. */
function parseManifest(text: string): Set<string> {
  return new Set(text.match(/^[0-9a-f]{20}$/gm));
}

function formatManifest(entries: Iterable<string>): string {
  return `${[HEADER, ...[...entries].sort()].join("\n")}\n`;
}
