// The tools that we compare with. They are installed here, on first use, so that `npm install` does not pay for them.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFiles } from "./site.mjs";

const FOLDER = fileURLToPath(new URL(".peers/", import.meta.url));
const NPM_PEERS = { "@11ty/eleventy": "^3.1.0", "minijinja-js": "^2.0.0", nunjucks: "^3.2.4" };
const DEBIAN_PROGRAMS = { hugo: ["version"], time: ["--version"] };
const CONDA_PACKAGES = ["hugo", "mkdocs", "mkdocs-material"];
/** Standard output is kept for the report. */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

export const CONDA_PREFIX = join(FOLDER, "conda");
export const requirePeer = createRequire(join(FOLDER, "package.json"));

export function peerPath(name, file) {
  return join(FOLDER, "node_modules", name, file);
}

export function installPeers() {
  installFromDebian();
  installFromCondaForge();
  if (Object.keys(NPM_PEERS).every((name) => existsSync(peerPath(name, "package.json")))) return;
  writeFiles(FOLDER, { "package.json": JSON.stringify({ private: true, dependencies: NPM_PEERS }) });
  execFileSync("npm", ["install", "--prefix", FOLDER, "--ignore-scripts", "--no-audit", "--no-fund"], TO_STDERR);
}

function installFromDebian() {
  const missing = Object.keys(DEBIAN_PROGRAMS).filter((name) => spawnSync(name, DEBIAN_PROGRAMS[name]).status !== 0);
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) throw new Error(`Install what is missing: sudo apt-get install ${missing.join(" ")}`);
  execFileSync("apt-get", ["update"], TO_STDERR);
  execFileSync("apt-get", ["install", "--yes", "--no-install-recommends", ...missing], TO_STDERR);
}

function installFromCondaForge() {
  if (existsSync(join(CONDA_PREFIX, "bin/mkdocs"))) return;
  if (spawnSync("micromamba", ["--version"]).status !== 0)
    throw new Error("Install micromamba, which gets MkDocs and a newer Hugo.");
  execFileSync(
    "micromamba",
    ["create", "--yes", "--prefix", CONDA_PREFIX, "-c", "conda-forge", ...CONDA_PACKAGES],
    TO_STDERR,
  );
}

export function peerVersions() {
  const fromConda = readdirSync(join(CONDA_PREFIX, "conda-meta")).flatMap(
    (file) => /^(mkdocs(?:-material)?)-([\d.]+)-/.exec(file)?.slice(1).join(" ") ?? [],
  );
  const versionOf = (name) => JSON.parse(readFileSync(peerPath(name, "package.json"), "utf8")).version;
  return [...fromConda, ...Object.keys(NPM_PEERS).map((name) => `${name} ${versionOf(name)}`)];
}
