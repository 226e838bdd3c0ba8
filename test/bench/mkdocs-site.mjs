import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CONDA_PREFIX } from "./peers.mjs";
import { writeFiles } from "./site.mjs";
import { timeProcess } from "./timing.mjs";
import { ssg } from "./tools/ssg.mjs";

const MANUAL = fileURLToPath(new URL("../../docs", import.meta.url));
const MANUAL_SETTINGS = `site_name: ssg
theme: material
markdown_extensions: [admonition, attr_list, pymdownx.highlight, pymdownx.superfences, { toc: { permalink: true } }]
`;

/** A copy of an MkDocs project, or else our own manual as one, which both tools build with the same themes. */
export class MkDocsSite {
  constructor(project, folder) {
    this.name = project === undefined ? "this manual" : basename(project);
    this.folder = join(folder, "mkdocs");
    rmSync(this.folder, { recursive: true, force: true });
    if (project !== undefined) cpSync(project, this.folder, { recursive: true });
    else {
      cpSync(MANUAL, join(this.folder, "docs"), { recursive: true });
      writeFiles(this.folder, { "mkdocs.yml": MANUAL_SETTINGS });
    }
  }

  buildWithSsg() {
    return this.buildCold(["env", `CONDA_PREFIX=${CONDA_PREFIX}`, ...ssg.build, "--output"], "by-ssg");
  }

  buildWithMkDocs() {
    return this.buildCold([join(CONDA_PREFIX, "bin/mkdocs"), "build", "--no-strict", "--site-dir"], "by-mkdocs");
  }

  /** Gives the number of MkDocs' pages, and throws unless we wrote them all. */
  checkSamePages() {
    const pages = readdirSync(join(this.folder, "by-mkdocs"), { recursive: true, encoding: "utf8" }).filter((path) =>
      path.endsWith(".html"),
    );
    const missing = pages.find((path) => !existsSync(join(this.folder, "by-ssg", path)));
    if (missing !== undefined) throw new Error(`ssg did not write ${missing}`);
    return pages.length;
  }

  buildCold(command, output) {
    for (const name of [output, ...ssg.caches]) rmSync(join(this.folder, name), { recursive: true, force: true });
    return timeProcess([...command, output], this.folder);
  }
}
