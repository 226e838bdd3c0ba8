import { feedsOf } from "../../site/feeds.js";
import type { Page } from "../../site/page.js";
import type { FeedFormat } from "../../sources/config.js";
import type { OutputKind, RenderedOutput } from "../output.js";
import { writeAtom } from "./atom.js";
import { type Channel, readChannel } from "./channel.js";
import { writeJsonFeed } from "./json-feed.js";
import { writeRss } from "./rss.js";

const WRITERS: Readonly<Record<FeedFormat, (channel: Channel) => string>> = {
  atom: writeAtom,
  rss: writeRss,
  json: writeJsonFeed,
};

/** The feeds of each listing. */
export const feeds: OutputKind = {
  plan({ site, pages, claims }) {
    for (const page of pages) {
      if (!page.isListing) continue;
      for (const { format, route } of feedsOf(site, page)) claims.offer(feedOutput(page, format, route));
    }
  },
};

export function feedOutput(page: Page, format: FeedFormat, route: string): RenderedOutput {
  return {
    path: route,
    label: `the feed of ${page.label}`,
    sourcePath: page.path,
    recipe: `feed ${format} ${page.lang} ${page.kind} ${page.id}`,
    render: ({ views }) => WRITERS[format](readChannel(views, page, route)),
  };
}
