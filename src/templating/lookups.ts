import { posix } from "node:path";
import { routeOfContent } from "../site/links.js";
import type { Page } from "../site/page.js";
import { decodePath, outputPathOf } from "../site/routes.js";
import { versionOfOptionalPackage } from "../sources/packages.js";
import { type Lookup, LookupReader } from "../tracking/lookups.js";
import type { Snapshot } from "./snapshot.js";
import { writtenTemplateName } from "./templates/template-files.js";
import type { TextLinks } from "./text-links.js";
import { parseMessageKey } from "./translations.js";

interface Source extends Snapshot {
  readonly links: TextLinks;
}

/** All that a render can look up by name. */
const LOOKUPS = {
  /** The digest of the file that wins the lookup for a template's name. */
  template: {
    answer: (name, { templates }) => templates.load(name)?.digest,
    describeChange: (name) => `${writtenTemplateName(name)} changed`,
  },
  /** The id of the page whose file has this name. */
  page: {
    answer: (name, snapshot) => findPage(name, snapshot)?.id,
    describeChange: (name) => `the page that get_page("${name}") finds changed`,
  },
  /** The route of a static file, a content file or a generated path. */
  route: {
    answer: findRoute,
    describeChange: (name) => `the URL of "${name}" changed`,
  },
  /** The ids of the pages that link to the one with this id. An edit to any page's text can change them. */
  backlinks: {
    answer(id, { site, links }) {
      const page = site.page(id);
      return page && links.backlinksOf(page).map((source) => source.id);
    },
    describeChange: (id, { site }) => `the pages that link to ${site.page(id)?.label ?? id} changed`,
  },
  /** The name, as `static/...` or `content/...`, of the file that is published at a URL. */
  published: {
    answer: (url, { links }) => links.fileAt(url),
    describeChange: (url) => `the file at ${url} changed`,
  },
  /** The digest of an output's contents. */
  output: {
    answer: (path, { files }) => files.hashOfOutput(path),
    describeChange: (path) => `the contents of ${path} changed`,
  },
  /** The digest of `static/...` or `content/...`. */
  file: {
    answer(name, { files }) {
      const file = files.find(name);
      return file && files.hashOfFile(file);
    },
    describeChange: (name, { files }) => `${files.find(name)?.path ?? name} changed`,
  },
  /** The digest of any file, by its path from the site's folder. The caller decides which may be read. */
  disk: {
    answer: (path, { disk }) => disk.digestOf(path),
    describeChange: (path) => `${path} changed`,
  },
  /** The installed version of an optional package. */
  package: {
    answer: (name, { root }) => versionOfOptionalPackage(name, root),
    describeChange: (name) => `the version of ${name} changed`,
  },
  /** The translation of a message, by its `messageKeyOf`. */
  message: {
    answer: (key, { translations }) => translations.translate(...parseMessageKey(key)),
    describeChange: (key) => `the translation of "${parseMessageKey(key)[1].id}" changed`,
  },
  /** Never the same twice. */
  volatile: {
    answer: () => Symbol("volatile"),
    describeChange: (name) => `it uses something from ${name} that can change at any time`,
  },
} satisfies Record<string, Lookup<Source>>;

export type Lookups = LookupReader<Source, typeof LOOKUPS>;

export function lookupsIn(source: Source): Lookups {
  return new LookupReader({ ...source.moreLookups, ...LOOKUPS }, source, source.log);
}

/** By the name of its file, or of the folder that it is the page of. */
function findPage(written: string, { site }: Snapshot): Page | undefined {
  const name = withinRoot(written);
  const candidates = name.startsWith("content/") ? [name, name.slice("content/".length)] : [name];
  for (const candidate of candidates) {
    const folder = candidate === "" || candidate.endsWith("/") ? candidate : `${candidate}/`;
    const page = site.page(candidate) ?? site.trees[0]?.owners.get(folder);
    if (page !== undefined && page !== null) return page;
  }
  return undefined;
}

function findRoute(written: string, snapshot: Snapshot): string | undefined {
  const { site, files } = snapshot;
  for (const name of new Set([withinRoot(written), withinRoot(decodePath(written))])) {
    // A page's own file comes before whatever else may be written at that path.
    const route = routeOfContent(site, name) ?? plannedRoute(name, snapshot);
    if (route !== undefined) return route;
    if (name.startsWith("content/")) return routeOfContent(site, name.slice("content/".length));
    const staticName = name.replace(/^static\//, "");
    const compiled = staticName.replace(/\.s[ac]ss$/i, ".css");
    if (files.find(`static/${staticName}`) !== undefined && files.hasOutput(compiled)) return compiled;
  }
  return undefined;
}

function plannedRoute(name: string, { files, site }: Snapshot): string | undefined {
  const isSearchFile = site.config.search && name.startsWith("pagefind/");
  if (isSearchFile || files.hasOutput(outputPathOf(name))) return name;
  return files.hasOutput(`${name}/index.html`) ? `${name}/` : undefined;
}

/** Tidies a path that a template gave. One that climbs out of the root keeps its `..`, and so names nothing. */
export function withinRoot(path: string): string {
  return posix
    .normalize(path.replace(/^\/+/, ""))
    .replace(/^\.\/?$/, "")
    .normalize("NFC");
}
