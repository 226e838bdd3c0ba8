import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { SiteError, diagnosticOf } from "../../sources/diagnostic.js";
import { digestBytes, digestText, hexOf } from "../../sources/digest.js";
import { versionOfOptionalPackage } from "../../sources/packages.js";
import { renamePatiently } from "../../sources/rename.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Following } from "../output.js";
import { type Resized, resize } from "./sharp.js";
import type { ImageRequest } from "./sizing.js";

/** An image that no page shows is kept this long, as a draft or another branch may want it back. */
const SPARE_MILLISECONDS = 30 * 24 * 3_600_000;

/** Writes the resized copies, through a cache in which a file's name ends in a digest of its contents and its maker. */
export class ImageMaker {
  private readonly cacheFolder: string;
  private cached: Map<string, string> | undefined;

  constructor(private readonly following: Following) {
    this.cacheFolder = join(following.cache.folder, "images");
  }

  async writeAll(): Promise<void> {
    const { snapshot, destination, diagnostics } = this.following;
    const requests = [...destination.requests().values()].filter(({ kind }) => kind === "picture") as ImageRequest[];
    if (requests.length === 0) return;
    const recipe = digestText(`sharp ${versionOfOptionalPackage("sharp", snapshot.root)}`);
    const due = requests.filter(
      ({ path }) =>
        destination.hashOf(path) === undefined &&
        (destination.recordedRecipe(path) !== recipe || !destination.keep(path)),
    );
    if (due.length === 0) return;
    destination.claim(due.map(({ path }) => path));
    const queue = due.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const request of queue) {
        try {
          const { bytes, damage } = await this.contentsOf(request, recipe);
          // A damaged picture is not remembered, so that every build warns of it.
          destination.write({ path: request.path, contents: bytes }, { recipe: damage === undefined ? recipe : 0 });
        } catch (error) {
          diagnostics.fail(diagnosticOf(error, request.source));
        }
        this.following.progress("images", ++done, due.length);
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    await destination.flush();
    this.prune(new Set(requests.map(({ path }) => posix.basename(path))));
  }

  private async contentsOf(request: ImageRequest, recipe: number): Promise<Resized> {
    const { root, files } = this.following.snapshot;
    const source = files.find(request.source) as SourceFile;
    if (request.format === undefined) return { bytes: this.read(source) };
    const name = posix.basename(request.path);
    const known = this.following.cache.isIgnored ? undefined : this.readCached(name, recipe);
    if (known !== undefined) return { bytes: known };
    const { bytes, damage } = await resize(this.read(source), request, root, source.path);
    if (damage !== undefined) {
      this.following.diagnostics.warn({ path: source.path, message: damage });
      return { bytes, damage };
    }
    this.following.noteRendered(request.path, "a page asks for this image in a new size or version");
    try {
      const temporary = join(this.cacheFolder, `${name}.${process.pid}`);
      mkdirSync(this.cacheFolder, { recursive: true });
      writeFileSync(temporary, bytes);
      const old = this.cached?.get(name);
      if (old !== undefined) rmSync(join(this.cacheFolder, old), { recursive: true, force: true });
      renamePatiently(temporary, join(this.cacheFolder, `${name}.${sealOf(bytes, recipe)}`));
    } catch {
      // Without the cache the image is only made again.
    }
    return { bytes };
  }

  private read(source: SourceFile): Buffer {
    const bytes = readFileSync(source.file);
    if (digestBytes(bytes) === this.following.snapshot.files.hashOfFile(source)) return bytes;
    throw new SiteError({ path: source.path, message: "the image was saved during the build; build again" });
  }

  private readCached(name: string, recipe: number): Buffer | undefined {
    try {
      this.cached ??= new Map(readdirSync(this.cacheFolder).map((entry) => [posix.parse(entry).name, entry]));
      const entry = this.cached.get(name);
      const bytes = entry === undefined ? undefined : readFileSync(join(this.cacheFolder, entry));
      return bytes && entry?.endsWith(sealOf(bytes, recipe)) === true ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  private prune(wanted: ReadonlySet<string>): void {
    try {
      for (const [name, entry] of this.cached ?? []) {
        const file = join(this.cacheFolder, entry);
        const madeAt = wanted.has(name) ? undefined : statSync(file, { throwIfNoEntry: false })?.mtimeMs;
        if (madeAt !== undefined && Date.now() - madeAt > SPARE_MILLISECONDS)
          rmSync(file, { recursive: true, force: true });
      }
    } catch {
      // A cache that cannot be written to stays as it is.
    }
  }
}

function sealOf(bytes: Buffer, recipe: number): string {
  return hexOf(digestText(`${digestBytes(bytes)} ${recipe}`));
}
