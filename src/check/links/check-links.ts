import type { Output } from "../../outputs/output.js";
import { firstOfPages } from "../../sources/diagnostic-list.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import type { BuiltSite, DeadLink } from "./built-site.js";
import type { LinkSources } from "./link-sources.js";
import type { WrittenUrl, WrittenUrls } from "./written-urls.js";

/** One place in the sources, and the outputs whose links are dead because of it. */
interface Finding {
  readonly diagnostic: Diagnostic;
  readonly outputs: Set<Output>;
}

/**
 * The dead links, images and anchors of a built site, each once, where it was written.
 * @param reported The URLs that the build has already warned of.
 */
export function checkLinks(
  outputs: Iterable<Output>,
  site: BuiltSite,
  sources: LinkSources,
  reported: ReadonlySet<string>,
): Diagnostic[] {
  const blame = new Blame(sources);
  for (const output of outputs) {
    const links = site.deadLinksIn(output).filter(({ url }) => !reported.has(url));
    if (links.length > 0) blame.trace(output, links);
  }
  return blame.finish().map((finding) => withPages(finding, site));
}

/** Traces dead links to their sources: first the sure cases, then what only a likeness can explain. */
class Blame {
  private readonly findings = new Map<string, Finding>();
  /** The targets of the links that pages' own files explain. Listings repeat those links in their summaries. */
  private readonly explained = new Set<string>();
  private readonly unexplained: { output: Output; link: DeadLink; pattern: WrittenUrl | undefined }[] = [];

  constructor(private readonly sources: LinkSources) {}

  trace(output: Output, links: readonly DeadLink[]): void {
    const { sources } = this;
    const [own, templates] = [sources.ownFileOf(output), sources.templatesOf(output)];
    for (const link of links) {
      const inTemplates = templates.flatMap((file) => file.linksTo(link.url));
      let inOwn = own.flatMap((file) => file.linksTo(link.url));
      if (inOwn.length + inTemplates.length === 0) inOwn = sources.valueIn(own, link.url);
      if (inOwn.length > 0) this.explained.add(link.target);
      const places = [...inOwn, ...inTemplates];
      for (const written of places) this.record(output, link, written, written.text);
      if (places.length > 0) continue;
      this.unexplained.push({ output, link, pattern: bestPattern([...own, ...templates], link.url) });
    }
  }

  finish(): Finding[] {
    const { sources } = this;
    const shared = new Map<string, WrittenUrl[]>();
    for (const { output, link, pattern } of this.unexplained) {
      const { url } = link;
      if (!shared.has(url)) shared.set(url, this.inSharedFiles(url));
      const inTemplate = sources.valueIn(sources.templatesOf(output), url);
      const places = inTemplate.length > 0 ? inTemplate : (shared.get(url) ?? []);
      for (const written of places) this.record(output, link, written, written.text);
      if (places.length === 0 && !this.explained.has(link.target)) this.record(output, link, pattern, url);
    }
    return [...this.findings.values()];
  }

  private inSharedFiles(url: string): WrittenUrl[] {
    const files = this.sources.sharedFiles();
    const links = files.flatMap((file) => file.linksTo(url));
    return links.length > 0 ? links : this.sources.valueIn(files, url);
  }

  private record(output: Output, link: DeadLink, place: WrittenUrl | undefined, shown: string): void {
    const key = place === undefined ? link.url : `${place.source.path}\n${place.offset}`;
    let finding = this.findings.get(key);
    if (finding === undefined) {
      const message = `${link.isImage ? "the image" : "the link to"} "${shown}" ${link.problem}`;
      const diagnostic = place?.source.diagnostic(place.offset, message) ?? { message, path: output.sourcePath };
      this.findings.set(key, (finding = { diagnostic, outputs: new Set() }));
    }
    finding.outputs.add(output);
  }
}

function bestPattern(files: readonly WrittenUrls[], url: string): WrittenUrl | undefined {
  return files.flatMap((file) => file.patternsFor(url)).sort((one, other) => other.weight - one.weight)[0]?.written;
}

function withPages({ diagnostic, outputs }: Finding, site: BuiltSite): Diagnostic {
  const [first] = outputs;
  if (first === undefined || (outputs.size === 1 && first.sourcePath === diagnostic.path && diagnostic.line)) {
    return diagnostic;
  }
  return { ...diagnostic, notes: [`seen in ${firstOfPages(site.urlOf(first.path), outputs.size)}`] };
}
