// The tools that we compare with. They are installed here, on first use, so that `npm install` does not pay for them.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFiles } from "./site.mjs";

const FOLDER = fileURLToPath(new URL(".peers/", import.meta.url));
const NPM_PEERS = { "@11ty/eleventy": "^3.1.0", "minijinja-js": "^2.0.0", nunjucks: "^3.2.4" };
const DEBIAN_PROGRAMS = { hugo: ["version"], time: ["--version"] };
/** Standard output is kept for the report. */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

export const requirePeer = createRequire(join(FOLDER, "package.json"));

export function peerPath(name, file) {
  return join(FOLDER, "node_modules", name, file);
}

export function installPeers() {
  installFromDebian();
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

export function peerVersions() {
  const hugo = /v([\d.]+)/.exec(execFileSync("hugo", ["version"], { encoding: "utf8" }))[1];
  const versionOf = (name) => JSON.parse(readFileSync(peerPath(name, "package.json"), "utf8")).version;
  return [`Hugo ${hugo}`, ...Object.keys(NPM_PEERS).map((name) => `${name} ${versionOf(name)}`)];
}
