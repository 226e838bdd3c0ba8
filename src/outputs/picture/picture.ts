import { TemplateRuntimeError } from "../../jinja/index.js";
import { defineFunctions, freezeMap } from "../../jinja/values/index.js";
import { decodePath } from "../../site/routes.js";
import { givingLike } from "../../templating/functions/example-result.js";
import { besidePage, nameOf } from "../../templating/functions/url-for.js";
import type { TemplateHost } from "../../templating/host.js";
import { withinRoot } from "../../templating/lookups.js";
import type { OutputKind } from "../output.js";
import { ImageMaker } from "./resizing.js";
import { ImagePlanner, type ImageSource } from "./sizing.js";

const EXAMPLE = { url: "/images/….webp", width: 800, height: 600 };

/** Resized copies. `image()` gives the `url`, `width` and `height` of one, which is made once the pages are done. */
export const pictures: OutputKind = {
  functions(environment) {
    const planner = new ImagePlanner();
    return defineFunctions({
      "image(path, width?, height?, format?, quality?, fit?)": givingLike(
        EXAMPLE,
        (path: unknown, ...options: unknown[]) => {
          const { host } = environment;
          const [width, height, format, quality, fit] = options;
          const source = findImage(host, nameOf(path, "image"));
          const request = planner.plan(source, { width, height, format, quality, fit });
          if (request.format === undefined && request.type !== "svg") {
            const message = `image() cannot resize a file of the format ${request.type.toUpperCase()}, so it is used as it is`;
            host.snapshot.log.warn({ path: source.file.path, message, notes: ["save it as a PNG or a JPEG"] });
          }
          host.snapshot.log.request(request);
          const shown = { url: host.snapshot.site.urlOf(request.path), width: request.width, height: request.height };
          return freezeMap(new Map(Object.entries(shown)));
        },
      ),
    });
  },
  follower: () => ({ follow: (following) => new ImageMaker(following).writeAll() }),
};

function imageNamed({ lookups, snapshot }: TemplateHost, name: string): ImageSource | undefined {
  const hash = lookups.read("file", name);
  const file = snapshot.files.find(name);
  return hash === undefined || file === undefined ? undefined : { name, file, hash };
}

function findImage(host: TemplateHost, written: string): ImageSource {
  for (const path of new Set([written, decodePath(written)])) {
    const rooted = withinRoot(path);
    for (const name of [...besidePage(host, path), `static/${rooted}`, `content/${rooted}`, rooted]) {
      const found = imageNamed(host, name);
      if (found !== undefined) return found;
    }
  }
  // A hook has only the picture's URL.
  const name = host.lookups.read("published", written);
  const found = name === undefined ? undefined : imageNamed(host, name);
  if (found !== undefined) return found;
  throw new TemplateRuntimeError(`image() finds no file "${written}" beside the page, in static/ or in content/`);
}
