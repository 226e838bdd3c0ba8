import type { MarkdownIt } from "markdown-it";
import type { Variables } from "../../jinja/index.js";
import type { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import type { Config } from "../../sources/config.js";
import type { Theme } from "../../sources/themes.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Bodies } from "../bodies.js";
import type { SiteEnvironment } from "../environment.js";
import type { TemplateHost } from "../host.js";
import type { TemplateLayer } from "../templates/template-files.js";
import type { SiteViews } from "../views/site-views.js";

/** How another generator's themes see the same pages. */
export interface Dialect {
  /** The variables that its templates may be given. */
  readonly names: readonly string[];
  /** Matches the further variables that are the site's settings, which it need not have. */
  readonly settingName?: RegExp;
  /** Whether its themes put the site's host in every link, which would lead a preview to the published site. */
  readonly linksWithHost?: boolean;
  /** Whether a template of this name escapes what it prints. */
  isEscaped(name: string): boolean;
  /** Adds its filters and globals. */
  install(environment: SiteEnvironment): void;
  /** @param list Gives the files in a folder of the theme, or in the whole of it for "". */
  filesOf(theme: Theme, config: Config, list: (folder: string) => SourceFile[]): ThemeFiles;
  /** Adds to a finished model the listings that its themes link to. */
  arrange?(site: Site): void;
  /** A note for the message of a failed render. */
  explain?(message: string): string | undefined;
  /** Has the last word on what a layout gave. */
  finish?(html: string, page: Page, site: Site): string;
  /** The first that exists is used, unless the page names its own. */
  layoutsOf(page: Page, site: Site): readonly [string, ...string[]];
  /** What a layout is given. All of it must be read through the host's views and lookups, which record that. */
  variables(host: DialectHost, page: Page, layout: string, number: number): Variables;
}

export interface DialectHost extends TemplateHost {
  readonly views: SiteViews;
  readonly bodies: Bodies;
  readonly engines: { markdown(): MarkdownIt };
}

/** The files of a site's or a theme's folder, each named as it would be in `templates/`, `static/` and so on. */
export interface ThemeFiles extends Pick<TemplateLayer, "findUnlisted"> {
  readonly templates: readonly SourceFile[];
  readonly statics: readonly SourceFile[];
  readonly data: readonly SourceFile[];
  readonly locales: readonly SourceFile[];
}
