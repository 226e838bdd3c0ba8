import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** The folders of packages in the site's `.venv` and in the active Python environments. They are only read. */
function pythonPackageFolders(siteDir: string): string[] {
  const { VIRTUAL_ENV, CONDA_PREFIX } = process.env;
  return [join(siteDir, ".venv"), VIRTUAL_ENV, CONDA_PREFIX].flatMap((prefix) => {
    if (!prefix) return [];
    const versions = namesIn(join(prefix, "lib")).filter((name) => /^(?:python|pypy)\d/.test(name));
    // Conda also has a link `python3.1` to a later version's folder.
    const homes = ["Lib", ...versions.reverse().map((name) => `lib/${name}`)];
    return homes.map((home) => resolve(prefix, home, "site-packages")).filter((folder) => existsSync(folder));
  });
}

/** The file or folder at a path such as `mkdocs/contrib`, in the first environment that has it. */
export function findInPythonPackages(path: string, siteDir: string): string | undefined {
  return pythonPackageFolders(siteDir)
    .map((folder) => join(folder, path))
    .find((file) => existsSync(file));
}

/** Where a theme that was installed with pip or conda may be, best first. */
export function* pythonThemePlaces(name: string, siteDir: string): Generator<string> {
  if (!/^\w[\w.-]*$/.test(name)) return;
  for (const folder of pythonPackageFolders(siteDir)) {
    yield join(folder, "mkdocs/themes", name);
    yield join(folder, "pelican/themes", name);
    yield* announcedThemes(folder, name);
    yield join(folder, name, "templates");
    if (existsSync(join(folder, name, "mkdocs_theme.yml"))) yield join(folder, name);
  }
}

/** A package announces each of its MkDocs themes as `name = its.module`. */
function* announcedThemes(folder: string, name: string): Generator<string> {
  for (const info of namesIn(folder)) {
    const file = join(folder, info, "entry_points.txt");
    if (!/\.(?:dist|egg)-info$/.test(info) || !existsSync(file)) continue;
    const section = /^\[mkdocs\.themes\]([^[]*)/m.exec(readFileSync(file, "utf8"))?.[1] ?? "";
    for (const [, announced, module = ""] of section.matchAll(/^\s*(\S+?)\s*=\s*([\w.]+)/gm)) {
      if (announced === name) yield join(folder, ...module.split("."));
    }
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
