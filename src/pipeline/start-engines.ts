import { loadFlavour } from "../markdown/flavour.js";
import { OUTPUT_KINDS } from "../outputs/kinds.js";
import type { Config } from "../sources/config.js";
import type { Dialect } from "../templating/dialects/dialect.js";
import { Engines } from "../templating/engines.js";
import type { PluginFiles } from "../templating/plugins/plugin-files.js";
import { type PluginEffects, runPlugins } from "../templating/plugins/run-plugins.js";

/** Sets up Jinja and Markdown for a site, with the functions of every kind of output, and runs its plugins on them. */
export async function startEngines(
  config: Pick<Config, "jinja" | "markdown">,
  plugins: PluginFiles,
  bytecodeFolder: string | undefined,
  dialect?: Dialect,
): Promise<{ engines: Engines; effects: PluginEffects }> {
  const engines = new Engines(config, bytecodeFolder, dialect, await loadFlavour(config.markdown));
  for (const kind of OUTPUT_KINDS) Object.assign(engines.environment.globals, kind.functions?.(engines.environment));
  return { engines, effects: await runPlugins(plugins, engines) };
}
