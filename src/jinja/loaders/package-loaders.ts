import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Environment } from "../environment.js";
import { TemplateError, TemplateNotFound } from "../errors.js";
import { optionsOf } from "../python-arguments.js";
import { BaseLoader, splitTemplatePath, type TemplateSource } from "./base-loader.js";
import { decodeTemplate, FileSystemLoader, statOrNothing } from "./file-system-loader.js";

export interface PackageLoaderOptions {
  encoding?: string;
  /** Where to look for the package from, such as `import.meta.url`. By default the main script, then the current folder. */
  from?: string | URL;
}

function isPackageNamed(folder: string, name: string): boolean {
  try {
    return (JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { name?: unknown }).name === name;
  } catch {
    return false;
  }
}

/** Searches upwards, as Node does, but heedless of `exports`, which seldom lists a package's templates. */
function findPackage(name: string, from: string | URL | undefined): string | undefined {
  const given = from?.toString().startsWith("file:") ? fileURLToPath(from) : from?.toString();
  for (const start of given === undefined ? [process.argv[1] ?? ".", "."] : [given]) {
    for (let folder = resolve(start), previous = ""; folder !== previous; previous = folder, folder = dirname(folder)) {
      if (isPackageNamed(folder, name)) return folder;
      const installed = join(folder, "node_modules", name);
      if (statOrNothing(installed)?.isDirectory()) return installed;
    }
  }
  return undefined;
}

/** As in Python, `app.admin` is the folder `admin` of the package `app`. A package with a dot in its own name wins. */
function findDotted(name: string, from: string | URL | undefined): string {
  const parts = name.split(".");
  for (let count = parts.length; count > 0 && parts[count - 1] !== ""; count--) {
    const folder = findPackage(parts.slice(0, count).join("."), from);
    if (folder !== undefined) return join(folder, ...parts.slice(count));
  }
  throw new TemplateError(
    `the package '${name}' was not found; install it, or say where to look with the option 'from'`,
  );
}

/** Loads templates from a folder of an npm package. */
export class PackageLoader extends FileSystemLoader {
  constructor(
    readonly packageName: string,
    readonly packagePath: string = "templates",
    ...options: [PackageLoaderOptions?]
  ) {
    const { encoding, from } = optionsOf(options, "encoding");
    const folder = join(findDotted(packageName, from), packagePath);
    if (!statOrNothing(folder)?.isDirectory()) {
      throw new TemplateError(
        `PackageLoader could not find a '${packagePath}' directory in the '${packageName}' package.`,
      );
    }
    super(folder, { encoding });
  }
}

function readAsset(key: string): Uint8Array | undefined {
  try {
    return new Uint8Array(process.getBuiltinModule("node:sea").getAsset(key));
  } catch {
    return undefined;
  }
}

/**
 * A `PackageLoader` that also works inside a Node single executable, where it reads the assets
 * named `PACKAGE/PATH/TEMPLATE`.
 */
export class EmbeddedPackageLoader extends BaseLoader {
  readonly #onDisk: PackageLoader | undefined;
  readonly #encoding: string;
  /** Also the key of the asset that lists the templates, as Node 20 cannot list assets. */
  readonly #keyPrefix: string;

  constructor(
    readonly packageName: string,
    readonly packagePath: string = "templates",
    ...given: [PackageLoaderOptions?]
  ) {
    super();
    const options = optionsOf(given, "encoding");
    const isEmbedded = process.getBuiltinModule("node:sea").isSea();
    this.#onDisk = isEmbedded ? undefined : new PackageLoader(packageName, packagePath, options);
    this.#encoding = options.encoding ?? "utf-8";
    this.#keyPrefix = posix.join(packageName, packagePath, "/");
  }

  override getSource(environment: Environment, name: string): TemplateSource {
    if (this.#onDisk) return this.#onDisk.getSource(environment, name);
    const key = this.#keyPrefix + splitTemplatePath(name).join("/");
    const bytes = key === this.#keyPrefix ? undefined : readAsset(key);
    if (!bytes) throw new TemplateNotFound(name, `'${name}' not found: this executable has no asset '${key}'`);
    return [decodeTemplate(bytes, this.#encoding, key), key, null];
  }

  override listTemplates(): string[] {
    if (this.#onDisk) return this.#onDisk.listTemplates();
    const list = readAsset(this.#keyPrefix);
    if (!list) throw new TemplateError("this executable has no list of its templates; build it with seaAssets()");
    return JSON.parse(Buffer.from(list).toString()) as string[];
  }

  /** The `assets` for a single executable's configuration. One of them, the list of names, is written to `buildFolder`. */
  seaAssets(buildFolder: string): Record<string, string> {
    const folder = this.#onDisk?.searchpath[0];
    if (folder === undefined) throw new TemplateError("the templates are already embedded");
    const names = this.listTemplates();
    const listFile = resolve(buildFolder, `${encodeURIComponent(this.#keyPrefix)}.json`);
    mkdirSync(buildFolder, { recursive: true });
    writeFileSync(listFile, JSON.stringify(names));
    const files = names.map((name) => [this.#keyPrefix + name, join(folder, name)] as const);
    return { ...Object.fromEntries(files), [this.#keyPrefix]: listFile };
  }
}
