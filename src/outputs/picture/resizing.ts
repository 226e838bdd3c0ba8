import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type Sharp from "sharp";
import { SiteError, diagnosticOf, messageOf } from "../../sources/diagnostic.js";
import { digestBytes, hexOf } from "../../sources/digest.js";
import { locateOptionalPackage } from "../../sources/packages.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Following } from "../output.js";
import type { ImageRequest } from "./sizing.js";

/** An image that no page shows is kept this long, as a draft or another branch may want it back. */
const SPARE_MILLISECONDS = 30 * 24 * 3_600_000;

/** Writes the resized copies, through a cache in which a file's name ends in the digest of its contents. */
export class ImageMaker {
  private readonly cacheFolder: string;
  private cached: Map<string, string> | undefined;

  constructor(private readonly following: Following) {
    this.cacheFolder = join(following.cache.folder, "images");
  }

  async writeAll(): Promise<void> {
    const { destination, diagnostics } = this.following;
    const requests = [...destination.requests().values()].filter(({ kind }) => kind === "picture") as ImageRequest[];
    const due = requests.filter(
      ({ path }) =>
        destination.hashOf(path) === undefined &&
        (destination.recordedRecipe(path) === undefined || !destination.keep(path)),
    );
    if (due.length === 0) return;
    destination.claim(due.map(({ path }) => path));
    const queue = due.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const request of queue) {
        try {
          destination.write({ path: request.path, contents: await this.contentsOf(request) }, { recipe: 0 });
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

  private async contentsOf(request: ImageRequest): Promise<Buffer> {
    const name = posix.basename(request.path);
    const known = this.following.cache.isIgnored ? undefined : this.readCached(name);
    if (known !== undefined) return known;
    const bytes = await this.resize(request, this.following.snapshot.files.find(request.source) as SourceFile);
    this.following.noteRendered(request.path, "a page asks for this image in a new size or version");
    try {
      const temporary = join(this.cacheFolder, `${name}.${process.pid}`);
      mkdirSync(this.cacheFolder, { recursive: true });
      writeFileSync(temporary, bytes);
      renameSync(temporary, join(this.cacheFolder, `${name}.${hexOf(digestBytes(bytes))}`));
    } catch {
      // Without the cache the image is only made again.
    }
    return bytes;
  }

  private async resize({ width, height, format, quality }: ImageRequest, source: SourceFile): Promise<Buffer> {
    const { root, files } = this.following.snapshot;
    const module = pathToFileURL(locateOptionalPackage("sharp", "image()", root, source.path)).href;
    const { default: sharp } = (await import(module)) as { default: typeof Sharp };
    const bytes = readFileSync(source.file);
    if (digestBytes(bytes) !== files.hashOfFile(source)) {
      throw new SiteError({ path: source.path, message: "the image was saved during the build; build again" });
    }
    try {
      // sharp drops all metadata, the location included, unless it is asked to keep it.
      const image = sharp(bytes, { animated: format === "gif" || format === "webp" }).autoOrient();
      const resized = image.resize(width, height, { fit: "cover" });
      const opaque = format === "jpeg" ? resized.flatten({ background: "white" }) : resized;
      return await opaque.toFormat(format, format === "png" || format === "gif" ? {} : { quality }).toBuffer();
    } catch (error) {
      throw new SiteError({ path: source.path, message: `the image is damaged: ${messageOf(error).split("\n")[0]}` });
    }
  }

  private readCached(name: string): Buffer | undefined {
    try {
      this.cached ??= new Map(readdirSync(this.cacheFolder).map((entry) => [posix.parse(entry).name, entry]));
      const entry = this.cached.get(name);
      const bytes = entry === undefined ? undefined : readFileSync(join(this.cacheFolder, entry));
      return bytes && entry?.endsWith(hexOf(digestBytes(bytes))) === true ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  private prune(wanted: ReadonlySet<string>): void {
    for (const [name, entry] of this.cached ?? []) {
      const file = join(this.cacheFolder, entry);
      const madeAt = wanted.has(name) ? undefined : statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      if (madeAt !== undefined && Date.now() - madeAt > SPARE_MILLISECONDS)
        rmSync(file, { recursive: true, force: true });
    }
  }
}
