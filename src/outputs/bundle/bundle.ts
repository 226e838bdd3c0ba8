import { relative } from "node:path";
import { withLimits } from "../../jinja/internal.js";
import { defineFunctions, freezeMap } from "../../jinja/values/index.js";
import { type Diagnostic, SiteError, diagnosticOf } from "../../sources/diagnostic.js";
import { versionOfOptionalPackage } from "../../sources/packages.js";
import { givingLike } from "../../templating/functions/example-result.js";
import { nameOf } from "../../templating/functions/url-for.js";
import { withinRoot } from "../../templating/lookups.js";
import type { Snapshot } from "../../templating/snapshot.js";
import type { FileRequest } from "../../tracking/read-log.js";
import type { Following, OutputKind } from "../output.js";
import { type Bundled, type Linked, makeBundle } from "./bundling.js";

const EXAMPLE_LINK = { url: "/bundles/…", integrity: "sha384-…" };
const EXAMPLE = { ...EXAMPLE_LINK, css: new Map(Object.entries(EXAMPLE_LINK)) };

/** What is remembered of a bundle: all but its contents, which are in the output folder. */
interface Bundle extends Omit<Bundled, "files"> {
  readonly paths: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

interface BundleRequest extends FileRequest {
  readonly kind: "bundle";
  /** Within `assets/`. */
  readonly name: string;
}

/**
 * Scripts and styles from `assets/`, for `bundle()`. A page depends on a bundle's name and hash alone, so an edit that
 * leaves the minified file as it was renders no page.
 */
export const bundles: OutputKind = {
  lookups: {
    bundle: {
      answer: (name, snapshot) => JSON.stringify(Bundler.of(snapshot).bundle(name)),
      describeChange: (name) => `the bundle of ${name} changed`,
    },
  },
  functions: (environment) =>
    defineFunctions({
      "bundle(path)": givingLike(EXAMPLE, (path: unknown) => {
        const { snapshot, lookups } = environment.host;
        const name = withinRoot(nameOf(path, "bundle"));
        lookups.note("bundle", name);
        const { main, css, warnings } = Bundler.of(snapshot).bundle(name);
        for (const warning of warnings) snapshot.log.warn(warning);
        const link = ({ path, integrity }: Linked): Map<string, unknown> => {
          const request: BundleRequest = { kind: "bundle", path, name };
          snapshot.log.request(request);
          return new Map(Object.entries({ url: snapshot.site.urlOf(path), integrity }));
        };
        return freezeMap(link(main).set("css", css === undefined ? null : freezeMap(link(css))));
      }),
    }),
  follower: () => ({ follow: writeBundles }),
};

/** The bundles of one build. Each is made at most once, and a failure is kept too, as every page may ask. */
class Bundler {
  /** Lookups get a copy of the snapshot, so a build goes by its reads of the disk. */
  private static readonly ofBuilds = new WeakMap<Snapshot["disk"], Bundler>();
  private readonly bundles = new Map<string, { bundle: Bundle } | { failure: unknown }>();
  private readonly made = new Map<string, Bundled>();

  private constructor(private readonly snapshot: Snapshot) {}

  static of(snapshot: Snapshot): Bundler {
    let bundler = this.ofBuilds.get(snapshot.disk);
    if (bundler === undefined) this.ofBuilds.set(snapshot.disk, (bundler = new Bundler(snapshot)));
    return bundler;
  }

  bundle(name: string): Bundle {
    let result = this.bundles.get(name);
    try {
      result ??= { bundle: this.snapshot.disk.remembered(this.keyOf(name), () => this.make(name)) };
    } catch (failure) {
      result = { failure };
    }
    this.bundles.set(name, result);
    if ("failure" in result) throw result.failure;
    return result.bundle;
  }

  /** Makes the bundle after all, if it was only remembered. */
  contentsOf(name: string, path: string): Uint8Array {
    if (!this.made.has(name)) this.make(name);
    const contents = this.made.get(name)?.files.get(path);
    if (contents !== undefined) return contents;
    throw new SiteError({ message: `a file of the bundle ${name} was saved during the build; build again` });
  }

  private keyOf(name: string): string {
    const { root, themes, site } = this.snapshot;
    const { basePath, ignore } = site.config;
    const versions = ["esbuild", "sass"].map((tool) => versionOfOptionalPackage(tool, root));
    return JSON.stringify(["bundle", name, basePath, ignore, themes.map(({ dir }) => relative(root, dir)), versions]);
  }

  private make(name: string): Bundle {
    // The time that this takes is not that of the page which happens to ask first.
    const { value, trace } = this.snapshot.log.capture(() =>
      withLimits(undefined, () => makeBundle(name, this.snapshot)),
    );
    this.made.set(name, value);
    // esbuild asks for files in an order that differs from run to run.
    const texts = new Set(trace.warnings.map((warning) => JSON.stringify(warning)).sort());
    const warnings = Array.from(texts, (text) => JSON.parse(text) as Diagnostic);
    return { main: value.main, css: value.css, paths: [...value.files.keys()].sort(), warnings };
  }
}

async function writeBundles(following: Following): Promise<void> {
  const { snapshot, plan, destination, diagnostics } = following;
  const requests = [...destination.requests().values()].filter(({ kind }) => kind === "bundle") as BundleRequest[];
  const bundler = Bundler.of(snapshot);
  for (const name of new Set(requests.map((request) => request.name))) {
    // A file's name holds its hash, so one that is there is right. Two bundles may share a picture or a chunk.
    const isThere = (path: string): boolean =>
      plan.has(path) || destination.hashOf(path) !== undefined || destination.keep(path);
    const due = bundler.bundle(name).paths.filter((path) => !isThere(path));
    if (due.length === 0) continue;
    destination.claim(due);
    try {
      for (const path of due) {
        destination.write({ path, contents: bundler.contentsOf(name, path) }, { recipe: 0 });
        following.noteRendered(path, `a page asks for the bundle of ${name}, whose file is new or missing`);
      }
    } catch (error) {
      diagnostics.fail(diagnosticOf(error));
    }
    await destination.flush();
  }
}
