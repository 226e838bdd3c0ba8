import type { DateTime } from "../../jinja/values/index.js";
import { XML_DECLARATION, element, escapeXml, lines } from "../xml.js";
import type { Channel, Entry } from "./channel.js";

const NAMESPACES = [
  'xmlns:atom="http://www.w3.org/2005/Atom"',
  'xmlns:content="http://purl.org/rss/1.0/modules/content/"',
  'xmlns:dc="http://purl.org/dc/elements/1.1/"',
].join(" ");

/** RSS 2.0. */
export function writeRss(channel: Channel): string {
  return lines([
    XML_DECLARATION,
    `<rss version="2.0" ${NAMESPACES}>`,
    "<channel>",
    element("title", channel.title),
    element("link", channel.url),
    // The format requires one.
    element("description", channel.description ?? channel.title),
    element("language", channel.language),
    element("lastBuildDate", channel.updated && rfc822(channel.updated)),
    `<atom:link rel="self" type="application/rss+xml" href="${escapeXml(channel.feedUrl)}"/>`,
    ...channel.entries.map((entry) => writeItem(entry, channel)),
    "</channel>",
    "</rss>\n",
  ]);
}

function writeItem(entry: Entry, channel: Channel): string {
  return lines([
    "<item>",
    element("title", entry.title),
    element("link", entry.url),
    element("guid", entry.url),
    element("pubDate", rfc822(entry.published)),
    // RSS's own <author> must be an e-mail address.
    ...(entry.authors.length > 0 ? entry.authors : channel.authors).map((name) => element("dc:creator", name)),
    ...entry.terms.map((term) => element("category", term)),
    element("description", entry.summary ?? entry.content),
    element("content:encoded", entry.content),
    "</item>",
  ]);
}

/** In the date's own zone, so that it names the same day as the page does. */
function rfc822({ epochMilliseconds, offsetMinutes }: DateTime): string {
  const minutes = Math.round(offsetMinutes ?? 0);
  const digits = String(Math.trunc(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60)).padStart(4, "0");
  return new Date(epochMilliseconds + minutes * 60_000)
    .toUTCString()
    .replace("GMT", (minutes < 0 ? "-" : "+") + digits);
}
