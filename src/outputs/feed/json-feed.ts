import { Markup } from "../../jinja/values/index.js";
import type { Channel, Entry } from "./channel.js";

/** JSON Feed 1.1. */
export function writeJsonFeed(channel: Channel): string {
  const feed = {
    version: "https://jsonfeed.org/version/1.1",
    title: channel.title,
    home_page_url: channel.url,
    feed_url: channel.feedUrl,
    description: channel.description,
    language: channel.language,
    authors: authorsOf(channel),
    items: channel.entries.map(itemOf),
  };
  return `${JSON.stringify(feed, undefined, 1)}\n`;
}

function itemOf(entry: Entry): object {
  return {
    id: entry.url,
    url: entry.url,
    title: entry.title,
    summary: entry.summary && (new Markup(entry.summary).striptags() || undefined),
    // The format requires it.
    content_html: entry.content ?? entry.summary ?? "",
    date_published: entry.published.isoformat(),
    date_modified: entry.updated.isoformat(),
    authors: authorsOf(entry),
    tags: entry.terms.length > 0 ? entry.terms : undefined,
  };
}

function authorsOf({ authors }: Channel | Entry): object[] | undefined {
  return authors.length > 0 ? authors.map((name) => ({ name })) : undefined;
}
