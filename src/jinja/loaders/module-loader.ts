/* Templates compiled ahead of time into a folder or a zip file: their writer and their loader. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { digest } from "../bytecode/bytecode-cache.js";
import type { Environment } from "../environment.js";
import { TemplateError, TemplateNotFound, TemplateSyntaxError } from "../errors.js";
import type { ListTemplatesOptions } from "../options.js";
import type { Variables } from "../runtime/context.js";
import { TARGETS } from "../runtime/program.js";
import type { Template } from "../template.js";
import { BaseLoader } from "./base-loader.js";
import { pathList, type Paths, statOrNothing } from "./file-system-loader.js";
import { loadStored, requireFormat, type StoredTemplate, storeTemplate } from "./stored-template.js";

export interface CompileTemplatesOptions extends ListTemplatesOptions {
  /** How to compress the zip file, or null to write a folder. */
  zip?: "deflated" | "stored" | null;
  logFunction?: (message: string) => void;
  /** Log and skip a template with a syntax error, as by default, rather than throw. */
  ignoreErrors?: boolean;
}

function zipLibrary(): typeof import("fflate") {
  return createRequire(import.meta.url)("fflate") as typeof import("fflate");
}

export function compileTemplates(
  environment: Environment,
  target: string | URL,
  options: CompileTemplatesOptions,
): void {
  const { zip = "deflated", logFunction: log = () => {}, ignoreErrors = true } = options;
  const path = pathList(target)[0]!;
  const files: Record<string, Uint8Array> = {};
  log(`Compiling into ${zip ? "Zip archive" : "folder"} '${path}'`);
  for (const name of environment.listTemplates(options)) {
    const file = ModuleLoader.getModuleFilename(name);
    try {
      files[file] = Buffer.from(JSON.stringify(storeTemplate(environment, name, TARGETS)));
      log(`Compiled "${name}" as ${file}`);
    } catch (error) {
      if (!ignoreErrors || !(error instanceof TemplateSyntaxError)) throw error;
      log(`Could not compile "${name}": ${error.message}`);
    }
  }
  mkdirSync(zip ? dirname(path) : path, { recursive: true });
  // With a fixed time, the same templates always make the same archive.
  if (zip)
    writeFileSync(path, zipLibrary().zipSync(files, { level: zip === "stored" ? 0 : 6, mtime: new Date(2000, 0) }));
  else for (const [file, bytes] of Object.entries(files)) writeFileSync(join(path, file), bytes);
  log("Finished compiling templates");
}

/** Loads what `compileTemplates` wrote, from folders or zip files. They hold code, so they must be trusted. */
export class ModuleLoader extends BaseLoader {
  override readonly hasSourceAccess: boolean = false;
  readonly paths: string[];
  readonly #archives = new Map<string, Record<string, Uint8Array>>();

  constructor(paths: Paths) {
    super();
    this.paths = pathList(paths);
  }

  static getTemplateKey(name: string): string {
    return `tmpl_${digest(name)}`;
  }

  static getModuleFilename(name: string): string {
    return `${ModuleLoader.getTemplateKey(name)}.json`;
  }

  override load(environment: Environment, name: string, globals?: Variables): Template {
    return loadStored(environment, this.#find(name), globals);
  }

  #find(name: string): StoredTemplate {
    for (const path of this.paths) {
      let stored: Partial<StoredTemplate> | null;
      try {
        const bytes = this.#read(path, ModuleLoader.getModuleFilename(name));
        if (!bytes) continue;
        stored = JSON.parse(Buffer.from(bytes).toString()) as Partial<StoredTemplate> | null;
      } catch (cause) {
        throw new TemplateError(`the compiled templates in ${path} cannot be read; compile them again`, { cause });
      }
      return requireFormat(stored, name, path);
    }
    throw new TemplateNotFound(name);
  }

  #read(path: string, file: string): Uint8Array | undefined {
    if (!this.#archives.has(path) && statOrNothing(path)?.isFile()) {
      this.#archives.set(path, zipLibrary().unzipSync(readFileSync(path)));
    }
    const archive = this.#archives.get(path);
    if (archive) return archive[file];
    return statOrNothing(join(path, file)) && readFileSync(join(path, file));
  }
}
