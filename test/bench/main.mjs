// `npm run bench`: prints a Markdown report on standard output, and its progress on standard error.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { MEASURES } from "./measures.mjs";
import { installPeers } from "./peers.mjs";
import { formatReport } from "./report.mjs";
import { Site } from "./site.mjs";
import { Blog } from "./workload.mjs";

function positiveInteger(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above zero.");
  return Number(text);
}

/** npm runs a script in the package's folder, and INIT_CWD is where the user was. */
function userPath(text) {
  return resolve(process.env.INIT_CWD ?? ".", text);
}

async function benchmark(names, settings) {
  installPeers();
  const rows = [];
  for (const name of names.length > 0 ? names : Object.keys(MEASURES)) {
    console.error(name);
    try {
      rows.push(...(await runMeasure(MEASURES[name], settings)));
    } catch (error) {
      console.error(error.message);
      rows.push({ measure: name, ours: "**failed**" });
      process.exitCode = 1;
    }
  }
  console.log(formatReport(rows, settings));
}

async function runMeasure(measure, settings) {
  const kept = settings.keep;
  const folder = kept || mkdtempSync(join(tmpdir(), "ssg-bench-"));
  const site = (tool, { posts = settings.posts, sections = 10, full = false } = {}) => {
    const name = `${tool.name.toLowerCase().replaceAll(" ", "-")}-${posts}-in-${sections}${full ? "-full" : ""}`;
    return new Site(tool, new Blog(posts, sections), join(folder, name), full);
  };
  try {
    return await measure(settings, site, folder);
  } finally {
    if (!kept) rmSync(folder, { recursive: true, force: true });
  }
}

await new Command("npm run bench --")
  .description("Times ssg against Hugo, Eleventy, MkDocs, Nunjucks and MiniJinja.")
  .addArgument(new Argument("[measures...]", "what to measure; all by default").choices(Object.keys(MEASURES)))
  .option("--runs <count>", "runs to take the median of", positiveInteger, 5)
  .option("--posts <count>", "posts in the blog; the other sizes follow from it", positiveInteger, 10_000)
  .option("--renders <count>", "renders in each run of an engine", positiveInteger, 10_000)
  .option("--no-eleventy", "leave out the slowest peer")
  .option("--keep <folder>", "write the sites to this folder, and leave them there", userPath)
  .option("--mkdocs-site <folder>", "an MkDocs project in Material, in place of this manual", userPath)
  .action(benchmark)
  .parseAsync()
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
