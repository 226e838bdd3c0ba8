import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import type Sharp from "sharp";
import type { ImageRequest } from "../../templating/image-request.js";
import type { SiteFiles } from "../../templating/snapshot.js";
import { locateOptionalPackage } from "../../sources/packages.js";
import { SiteError, diagnosticOf, messageOf } from "../../sources/diagnostic.js";
import { digestBytes, hexOf } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Run } from "../../pipeline/run.js";
import type { Publisher } from "../../pipeline/write/folder-update.js";

/** An image that no page shows is kept this long, as a draft or another branch may want it back. */
const SPARE_MILLISECONDS = 30 * 24 * 3_600_000;

/** The resized copies that the current outputs ask for, by path. */
export function requestedImages(publisher: Publisher): Map<string, ImageRequest> {
  const requests = new Map<string, ImageRequest>();
  for (const { images } of publisher.current.values())
    images?.forEach((request) => requests.set(request.path, request));
  return requests;
}

/** Writes the resized copies, through a cache in which a file's name ends in the digest of its contents. */
export class ImageMaker {
  /** The paths of those that sharp had to make. */
  readonly made: string[] = [];
  private cached: Map<string, string> | undefined;

  constructor(
    private readonly run: Run,
    private readonly files: SiteFiles,
    private readonly cacheFolder: string,
    private readonly ignoresCache: boolean,
  ) {}

  async publish(publisher: Publisher): Promise<void> {
    const { records, diagnostics } = this.run;
    const requests = [...requestedImages(publisher).values()];
    const due = requests.filter(({ path }) => {
      const record = records.outputs.get(path);
      return !publisher.current.has(path) && (record?.recipe === undefined || !publisher.keep(path, record));
    });
    if (due.length === 0) return;
    publisher.claim(due.map(({ path }) => path));
    const queue = due.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const request of queue) {
        try {
          publisher.write({ path: request.path, contents: await this.contentsOf(request) }, { recipe: 0 });
        } catch (error) {
          diagnostics.fail(diagnosticOf(error, request.source));
        }
        this.run.progress("images", ++done, due.length);
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    await publisher.flush();
    this.prune(new Set(requests.map(({ path }) => posix.basename(path))));
  }

  private async contentsOf(request: ImageRequest): Promise<Buffer> {
    const name = posix.basename(request.path);
    const known = this.ignoresCache ? undefined : this.readCached(name);
    if (known !== undefined) return known;
    const bytes = await this.resize(request, this.files.find(request.source) as SourceFile);
    this.made.push(request.path);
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
    const module = pathToFileURL(locateOptionalPackage("sharp", this.run.root, source.path)).href;
    const { default: sharp } = (await import(module)) as { default: typeof Sharp };
    const bytes = readFileSync(source.file);
    if (digestBytes(bytes) !== this.files.hashOfFile(source)) {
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
