// Installs the packages if any is missing, so that `npm test` and `npm start` work in a fresh clone, in any shell.
import { spawnSync } from "node:child_process";

const npm = (words, stdio) => spawnSync(`npm ${words}`, { shell: true, stdio }).status ?? 1;

if (npm("ls --include=dev", "ignore") !== 0) process.exitCode = npm("ci --include=dev --ignore-scripts", "inherit");
