// The public API. Whatever is exported here must keep working in every later release.
export { build } from "./pipeline/build.js";
export { check, type CheckOptions, type CheckReport } from "./check/check.js";
export type { BuildOptions, BuildReport, Progress } from "./pipeline/report.js";
export type { Plugin, PluginApi } from "./templating/plugins/plugin.js";
export type { Diagnostic } from "./sources/diagnostic.js";
export type { ServeOptions, SiteServer } from "./serve/options.js";
export { serve } from "./serve/serve.js";
export { readData } from "./sources/read-data.js";
