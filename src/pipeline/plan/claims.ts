import type { Output } from "../../outputs/output.js";
import { MANIFEST_NAME, TEMPORARY_PREFIX, parentOf } from "../../outputs/paths.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { describeClash, haveOneGenerator } from "./clashes.js";

const MOST_NAME_BYTES = 255;
/** In lower case, with a dot in the name of its file and none in those of its folders. */
const USUAL_PATH = /^(?:[a-z\d_/-]*\/)?[a-z\d_-]*\.[a-z\d_.-]*$/;

/** Gives each output path to one output. */
export class Claims {
  readonly outputs = new Map<string, Output>();
  /** The paths that several items of one `for_each` want. Two of them say as much as a thousand. */
  private readonly crowded = new Set<string>();

  constructor(private readonly diagnostics: Diagnostics) {}

  claim(output: Output): void {
    const holder = this.outputs.get(output.path);
    if (holder !== undefined) {
      if (haveOneGenerator(output, holder)) {
        if (this.crowded.has(output.path)) return;
        this.crowded.add(output.path);
      }
      this.diagnostics.fail(describeClash(output, holder));
    } else if (output.path === MANIFEST_NAME || output.path.startsWith(TEMPORARY_PREFIX)) {
      this.refuse(output, `${output.label} goes to ${output.path}, a name that builds keep for themselves`);
    } else if (output.path.startsWith("/") || output.path.includes("//")) {
      this.refuse(output, `${output.label} has a blank name in its URL`);
    } else if (hasOverlongName(output.path)) {
      this.refuse(output, `${output.label} needs a name longer than the ${MOST_NAME_BYTES} bytes that disks allow`);
    } else {
      this.outputs.set(output.path, output);
    }
  }

  offer(output: Output): void {
    if (!this.has(output.path)) this.outputs.set(output.path, output);
  }

  has(path: string): boolean {
    return this.outputs.has(path);
  }

  /** Finds the paths that cannot exist together, anywhere or on a disk that ignores case. */
  checkCoexistence(): void {
    const spellings = new Map<string, { path: string; output: Output }>();
    for (const output of this.mayClash()) {
      for (let path = output.path; path !== ""; path = parentOf(path)) {
        const file = path === output.path ? undefined : this.outputs.get(path);
        if (file !== undefined) {
          this.refuse(output, `${output.label} needs the folder ${path}/, where ${file.label} puts a file`);
        }
        const folded = path.toLowerCase();
        const other = spellings.get(folded);
        if (other === undefined) {
          spellings.set(folded, { path, output });
          continue;
        }
        if (other.path !== path) {
          const pair = `${path} (${output.label}) and ${other.path} (${other.output.label})`;
          const message = `${pair} differ only in case, so they collide on macOS and Windows`;
          this.diagnostics.warn({ path: output.sourcePath, message });
        }
        break;
      }
    }
  }

  /** Two paths that clash start alike, and one of them is unusual. Most sites have few such. */
  private mayClash(): Output[] {
    const startOf = (path: string): string => (path.split("/", 1)[0] ?? "").toLowerCase();
    const starts = new Set([...this.outputs.keys()].filter((path) => !USUAL_PATH.test(path)).map(startOf));
    return starts.size === 0 ? [] : [...this.outputs.values()].filter(({ path }) => starts.has(startOf(path)));
  }

  private refuse(output: Output, message: string): void {
    this.diagnostics.fail({ path: output.sourcePath, message, notes: ["rename one, or give it another permalink"] });
  }
}

function hasOverlongName(path: string): boolean {
  return path.length * 3 > MOST_NAME_BYTES && path.split("/").some((name) => Buffer.byteLength(name) > MOST_NAME_BYTES);
}
