import { hash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { init, parse } from "es-module-lexer";

/** @typedef {import("rolldown").Plugin} Plugin */

/** The libraries that nearly every build loads. */
const JOINED = [
  "commander",
  "entities/decode",
  "github-slugger",
  "gray-matter",
  "highlight.js/lib/core",
  "js-yaml",
  "jsonc-parser",
  "markdown-it",
  "markdown-it-footnote",
];
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/**
 * Joins those to our code, with their licences. Each still runs only when `lazyLibrary` is asked for it.
 * @param {(id: string) => boolean} isPackage
 * @returns {Plugin}
 */
export function joinedLibraries(isPackage) {
  const loaders = `{ ${JOINED.map((name) => `"${name}": () => require("${name}")`).join(", ")} }`;
  const folders = new Set();
  return {
    name: "joined-libraries",
    resolveId(id, importer) {
      if (importer === undefined) return null;
      const isJoined =
        !isPackage(id) || JOINED.includes(id) || (PACKAGE_FOLDER.test(importer) && !id.startsWith("node:"));
      return isJoined ? null : { id, external: true };
    },
    // Nearly all of gray-matter's loading time goes to engines that we never call: an old js-yaml, and `eval`.
    load: (id) => (/gray-matter[\\/]lib[\\/]engines\.js$/.test(id) ? "module.exports = {};" : null),
    transform(code, id) {
      folders.add(PACKAGE_FOLDER.exec(id)?.[0]);
      if (/sources[\\/]lazy\.ts$/.test(id))
        return code.replace("createRequire(import.meta.url)(name)", `((${loaders})[name]?.() ?? $&)`);
      // Only commands that are programs of their own need it, and we have none.
      if (/commander[\\/]lib/.test(id)) return code.replace("require('node:child_process')", "undefined");
      // The engine has no `lazyLibrary`, and this one unpacks a large table as it loads.
      return code.replace(
        'import { decodeHTML } from "entities/decode";',
        'const decodeHTML = (text) => require("entities/decode").decodeHTML(text);',
      );
    },
    generateBundle() {
      const notices = [...folders].filter((folder) => folder !== undefined).map(licenceOf);
      this.emitFile({ type: "asset", fileName: "LICENSES.txt", source: [...new Set(notices)].sort().join("\n\n") });
    },
  };
}

/** @param {string} folder */
function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version}\n\n${file === undefined ? license : readFileSync(join(folder, file), "utf8").trim()}\n`;
}

/**
 * Code that was loaded already compiled cannot call `import()`, so a file that Node itself loads does that for it.
 * @type {Plugin}
 */
export const nativeImports = {
  name: "native-imports",
  async renderChunk(code, { name }) {
    if (name !== "engine" && name !== "core") return null;
    await init();
    const calls = parse(code)[0].map(({ importStart }) => importStart);
    return calls.reduceRight(
      (text, at) => `${text.slice(0, at)}require("./native-import.js")${text.slice(at + "import".length)}`,
      code,
    );
  },
  generateBundle() {
    const source = "module.exports = (specifier) => import(specifier);\n";
    this.emitFile({ type: "asset", fileName: "chunks/native-import.js", source });
  },
};

/**
 * Gives CommonJS entries the faces of ES modules. The command and a plugin that imports us thus share one engine.
 * @param {Record<string, string>} entries
 * @returns {Plugin}
 */
export function moduleEntries(entries) {
  return {
    name: "module-entries",
    generateBundle(_options, bundle) {
      for (const [fileName, entry] of Object.entries(entries)) {
        const path = `${"../".repeat(fileName.split("/").length - 1) || "./"}${entry}`;
        const names = bundle[entry].exports.join(", ");
        const source = `import all from "${path}";\nexport const { ${names} } = all;\n`;
        this.emitFile({ type: "asset", fileName, source });
      }
      for (const folder of ["cli", "chunks"]) {
        this.emitFile({ type: "asset", fileName: `${folder}/package.json`, source: '{ "type": "commonjs" }\n' });
      }
    },
  };
}

/**
 * The core calls the engine in its hottest loops, where getters are slow. The engine never reassigns an export.
 * @type {Plugin}
 */
export const plainEngineExports = {
  name: "plain-engine-exports",
  renderChunk: (code, { name }) =>
    name === "engine"
      ? code.replace(
          /^Object\.defineProperty\(exports, "([\w$]+)", [^;]*return ([\w$]+);\s*\}\s*\}\)/gm,
          "exports.$1 = $2",
        )
      : null,
};

/**
 * Leaves a digest of the code beside it, so that a cache made by other code of the same version is a miss.
 * @type {Plugin}
 */
export const buildId = {
  name: "build-id",
  generateBundle(_options, bundle) {
    const code = Object.values(bundle).map((file) => (file.type === "chunk" ? file.code : ""));
    this.emitFile({ type: "asset", fileName: "build-id", source: hash("sha256", code.sort().join()) });
  },
};
