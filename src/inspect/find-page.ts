import { relative, resolve, sep } from "node:path";
import { PageOutput } from "../outputs/page/page.js";
import type { Planned } from "../pipeline/stage-values.js";
import type { Page } from "../site/page.js";
import { decodePath, outputPathOf } from "../site/routes.js";
import { SiteError } from "../sources/diagnostic.js";
import { didYouMean } from "../sources/suggest.js";

/** A page that is not rendered has no layout. */
export type FoundPage = Pick<PageOutput, "page" | "layout" | "number">;

/** @param written The page's URL, or its file: from the working folder, the site's, or `content/`. */
export function findPage(written: string, planned: Planned): FoundPage {
  const { site, plan, pages, readable } = planned;
  const outputs = [...plan.values()].filter((output) => output instanceof PageOutput);
  const names = [relative(readable.root, resolve(written)), written].map((name) =>
    name.replaceAll(sep, "/").replace(/^\.\//, "").normalize("NFC"),
  );
  const isNamed = ({ path, source }: Page): boolean => names.some((name) => name === path || name === source?.name);
  const page = site.all.find((each) => isNamed(each) && !each.isFallback);
  if (page !== undefined)
    return outputs.find((output) => output.page === page) ?? { page, layout: undefined, number: 1 };

  const output = pathsAt(written, site.config.basePath)
    .map((path) => plan.get(path))
    .find((each) => each instanceof PageOutput);
  if (output !== undefined) return output;

  const sources = pages.sources().map(({ name }) => name);
  const name = names[1]?.replace(/^content\//, "") ?? "";
  const message = sources.includes(name)
    ? `"${written}" gives no page in this build; for a draft or a future page, add --drafts or --future`
    : `no page has the file or URL "${written}"${didYouMean(name, [...sources, ...site.all.map(({ route }) => site.urlOf(route))])}`;
  throw new SiteError({ message });
}

/** The outputs that a URL may stand for, with or without the host, the base path and the last slash. */
function pathsAt(url: string, basePath: string): string[] {
  const path = decodePath(url.replace(/^\w+:\/\/[^/]*|[?#].*/g, "")).normalize("NFC");
  const routes = [`${path}/`.startsWith(basePath) ? path.slice(basePath.length) : path, path];
  return routes
    .map((route) => route.replace(/^\//, ""))
    .flatMap((route) => [outputPathOf(route), `${route}/index.html`]);
}
