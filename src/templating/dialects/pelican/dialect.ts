import {
  type CallContext,
  type Keywords,
  callValue,
  defineFunctions,
  passContext,
} from "../../../jinja/values/index.js";
import { isExternal, rewriteLinks } from "../../../markdown/html/links.js";
import type { Page } from "../../../site/page.js";
import type { Site } from "../../../site/site.js";
import type { SiteEnvironment } from "../../environment.js";
import { formatDate } from "../../functions/date-filter.js";
import { SHORTCODES } from "../../renderer.js";
import type { Dialect, DialectHost } from "../dialect.js";
import { explain } from "./plugins.js";
import { arrange, blogOf } from "./questions.js";
import { Scene } from "./scene.js";
import { SETTING_NAME } from "./settings.js";
import { filesOf } from "./theme-files.js";
import { variablesOf } from "./variables.js";

const PAGINATION = ["paginator", "page", "previous_page", "next_page"];
/** One for each build. */
const scenes = new WeakMap<DialectHost, Scene>();

export const pelican: Dialect = {
  names: [
    ..."article page articles all_articles dates pages hidden_pages hidden_articles drafts blog".split(" "),
    ..."tag tags tag_cloud category categories author authors period period_num period_archives page_name output_file".split(
      " ",
    ),
    ...PAGINATION.flatMap((name) => [`articles_${name}`, `dates_${name}`]),
  ],
  settingName: SETTING_NAME,
  linksWithHost: true,
  isEscaped: (name) => name === SHORTCODES,
  install,
  filesOf,
  arrange,
  explain,
  finish,
  layoutsOf: (page, site) => [`${blogOf(site, page).roleOf(page).template}.html`],
  variables(host, page, layout, number) {
    const scene = scenes.get(host) ?? new Scene(host);
    scenes.set(host, scene);
    return variablesOf(scene, page, layout, number);
  },
};

/** Pelican puts most pages at the root, so themes write links such as `{{ tag.url }}` that hold only from there. */
function finish(html: string, page: Page, { config }: Site): string {
  // The links of a Markdown text start at the root by now, and those of any other are its own business.
  if (page.source !== undefined && page.source.format !== "markdown") return html;
  return rewriteLinks(html, (href) =>
    /^(?:$|[\s/#?{])/.test(href) || isExternal(href) ? href : config.basePath + href.replace(/^(?:\.\.?\/)+/, ""),
  );
}

function install(env: SiteEnvironment): void {
  Object.assign(env, { trimBlocks: true, lstripBlocks: true });
  const { format } = env.filters;
  const filters = defineFunctions({
    // Older themes fill in a feed's pattern as they did when it had "%s".
    "format(value, *args, **kwargs)": passContext(
      (context: CallContext, value: unknown, args: unknown[], keywords: Keywords) => {
        const isFeed = typeof value === "string" && args.length === 1 && /^[^%]*\{(?:slug|lang)\}[^%]*$/.test(value);
        return callValue(
          context,
          format,
          [isFeed ? value.replace(/\{(?:slug|lang)\}/, "%s") : value, ...args],
          keywords,
        );
      },
    ),
    "strftime(date, date_format)": passContext((_: unknown, date: unknown, format: unknown) =>
      formatDate(env.host, date, format),
    ),
  });
  Object.assign(env.filters, filters);
  Object.assign(env.tests, defineFunctions({ "plugin_enabled(name)": () => false }));
}
