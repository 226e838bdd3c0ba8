import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Warn } from "../diagnostic.js";
import type { Field } from "../field.js";
import { MKDOCS_THEME_FILE, type Theme, findTheme, labelOf } from "../themes.js";
import { type Value, type ValueMap, mapValue } from "../value.js";
import { readPythonYaml } from "./project-file.js";
import { Setting } from "./setting.js";

export const ICONS_FOLDER = ".icons";

export interface MkdocsTheme {
  /** `custom_dir`, the theme, then its parents. */
  readonly themes: readonly Theme[];
  /** The site's options over those of the themes' own files. */
  readonly options: ValueMap;
  /** The templates that are published as files of their own. */
  readonly staticTemplates: readonly string[];
}

/** `isOurs` says that the theme is an ordinary one: that which `nameField` names, or else the default. */
export type ProjectTheme = MkdocsTheme & { readonly isOurs: boolean; readonly nameField?: Field };

/** The theme that `mkdocs.yml` asks for. */
export function readProjectTheme(project: Setting, siteDir: string): ProjectTheme {
  const setting = project.get("theme");
  const mapping = setting?.isMapping === true ? setting : undefined;
  const nameField = mapping === undefined ? setting?.field : mapping.get("name")?.field;
  const customDir = mapping?.get("custom_dir")?.field;
  const name = nameField?.text().trim() ?? (customDir === undefined ? "mkdocs" : undefined);
  const own = new Map<unknown, Value>(mapping?.value() as ValueMap | undefined).set("name", name ?? null);
  const ours = { isOurs: true, themes: [], options: mapValue(own), staticTemplates: [] };

  const found = name === undefined ? undefined : findTheme(name, siteDir, isWholeTheme);
  if (name === "default" || (found !== undefined && found.dialect !== "mkdocs")) return { ...ours, nameField };
  if (name !== undefined && found === undefined) {
    const place = nameField ?? project.field;
    const without = customDir === undefined ? "" : ", without custom_dir";
    place.warn(
      place.error(`the theme "${name}" is not installed, so the default theme stands in${without}`, adviceOn(name))
        .diagnostic,
    );
    return ours;
  }
  const themes = [...(customDir === undefined ? [] : [customTheme(customDir, siteDir)]), ...(found ? [found] : [])];
  return { ...withParents(themes, mapValue(own), siteDir, project.field.warn), isOurs: false };
}

/** Adds the parents that the last theme's `mkdocs_theme.yml` names, and puts their options under the site's. */
export function withParents(named: readonly Theme[], own: ValueMap, siteDir: string, warn: Warn): MkdocsTheme {
  const themes = [...named];
  const layers = [own];
  for (let theme = themes.at(-1); theme !== undefined && existsSync(join(theme.dir, MKDOCS_THEME_FILE));) {
    const path = `${theme.label}/${MKDOCS_THEME_FILE}`;
    const file = new Setting(readPythonYaml(join(theme.dir, MKDOCS_THEME_FILE), path, warn, false));
    layers.unshift(mapValue(Array.from(file.entries(), ([key, setting]) => [key, setting.value()])));
    const parent = file.get("extends")?.field;
    theme = parent && parentNamedBy(parent, themes, siteDir);
    if (theme !== undefined) themes.push(theme);
  }
  const options = new Map<unknown, Value>([["locale", "en"], ...layers.flatMap((layer) => [...layer])]);
  for (const key of ["extends", "static_templates", "custom_dir"]) options.delete(key);
  const staticTemplates = layers.flatMap((layer) => [layer.get("static_templates") ?? []].flat().map(String));
  return { themes, options: mapValue(options), staticTemplates };
}

/** The names that `:material-check:` and the like may start with. */
export function iconSetsOf(themes: readonly Theme[]): string[] {
  const folders = themes.map(({ dir }) => join(dir, ICONS_FOLDER)).filter((folder) => existsSync(folder));
  return [
    ...new Set(folders.flatMap((folder) => readdirSync(folder)).map((name) => name.replace(/\.svg$/, ""))),
  ].sort();
}

function parentNamedBy(field: Field, children: readonly Theme[], siteDir: string): Theme {
  const name = field.text().trim();
  const parent = findTheme(name, siteDir, isWholeTheme);
  if (parent === undefined) throw field.error(`this theme extends "${name}", which is not installed`, adviceOn(name));
  if (children.some(({ dir }) => dir === parent.dir)) throw field.error("themes extend each other in a loop");
  return parent;
}

function customTheme(field: Field, siteDir: string): Theme {
  const dir = resolve(siteDir, field.text());
  if (!existsSync(dir)) throw field.error(`there is no folder "${field.text()}" for custom_dir`);
  return { name: "custom_dir", dir, label: labelOf(dir, siteDir), dialect: "mkdocs" };
}

/** A project's own code may be in a folder with a theme's name, and have `templates/`. */
function isWholeTheme(dir: string): boolean {
  return [MKDOCS_THEME_FILE, "theme.yaml"].some((name) => existsSync(join(dir, name)));
}

function adviceOn(name: string): string {
  const library = ["mkdocs", "readthedocs"].includes(name) ? "mkdocs" : `mkdocs-${name}`;
  return `Install it, as with "python3 -m venv .venv && .venv/bin/pip install ${library}", or put it in themes/${name}.`;
}
