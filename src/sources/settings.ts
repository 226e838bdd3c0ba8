import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Overrides, type Settings, loadSettings } from "./config.js";
import type { Warn } from "./diagnostic.js";

export const MKDOCS_FILES = ["mkdocs.yml", "mkdocs.yaml"];

/** A site's settings, from its own file or from another generator's. Their readers load only when they are needed. */
export async function readSettings(siteDir: string, overrides: Overrides, warn: Warn): Promise<Settings> {
  const dir = resolve(siteDir);
  const project = MKDOCS_FILES.find((name) => existsSync(join(dir, name)));
  if (project !== undefined && !isOrdinarySite(dir)) {
    return (await import("./mkdocs/project.js")).loadProject(dir, project, overrides, warn);
  }
  const settings = loadSettings(dir, overrides, warn);
  if (settings.config.dialect === "pelican")
    return (await import("./pelican-theme.js")).withPelicanTheme(settings, dir, warn);
  if (settings.config.dialect !== "mkdocs") return settings;
  return (await import("./mkdocs/theme-config.js")).withMkdocsTheme(settings, dir, warn);
}

function isOrdinarySite(dir: string): boolean {
  if (statSync(join(dir, "content"), { throwIfNoEntry: false })?.isDirectory() === true) return true;
  return readdirSync(dir).some((name) => /^site\.(?:ya?ml|toml|json)$/i.test(name));
}
