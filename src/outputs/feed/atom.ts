import { XML_DECLARATION, element, escapeXml, lines } from "../xml.js";
import type { Channel, Entry } from "./channel.js";

/** RFC 4287. */
export function writeAtom(channel: Channel): string {
  const { title, url, authors } = channel;
  return lines([
    XML_DECLARATION,
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${escapeXml(channel.language)}">`,
    element("title", title),
    element("subtitle", channel.description),
    `<link rel="self" type="application/atom+xml" href="${escapeXml(channel.feedUrl)}"/>`,
    alternateLink(url),
    element("id", url),
    // The format requires a time and an author.
    element("updated", channel.updated?.isoformat() ?? "1970-01-01T00:00:00+00:00"),
    ...(authors.length > 0 ? authors : [channel.siteTitle ?? title]).map(author),
    ...channel.entries.map(writeEntry),
    "</feed>\n",
  ]);
}

function writeEntry(entry: Entry): string {
  return lines([
    "<entry>",
    element("title", entry.title),
    alternateLink(entry.url),
    element("id", entry.url),
    element("published", entry.published.isoformat()),
    element("updated", entry.updated.isoformat()),
    ...entry.authors.map(author),
    ...entry.terms.map((term) => `<category term="${escapeXml(term)}"/>`),
    element("summary", entry.summary, ' type="html"'),
    element("content", entry.content, ' type="html"'),
    "</entry>",
  ]);
}

function author(name: string): string {
  return `<author>${element("name", name)}</author>`;
}

function alternateLink(url: string): string {
  return `<link rel="alternate" type="text/html" href="${escapeXml(url)}"/>`;
}
