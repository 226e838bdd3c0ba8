// Renders every template of real themes with the built engine and with Python's Jinja, and compares the results:
// `node themes.mjs THEME...`. A theme is a folder, followed by its parents' folders with `:` between them.
import { readFileSync } from "node:fs";
import { basename, delimiter } from "node:path";
import { load } from "js-yaml";
import * as jinja from "../../../dist/jinja/index.js";
import { askPython, differenceFrom } from "./harness.mjs";

const context = load(readFileSync(new URL("theme-context.yaml", import.meta.url), "utf8"));

/** Stand-ins for the filters and functions that the themes' own tools supply. */
const passThrough = ["url", "tobool", "toint", "todim", "slice_index", "strftime"];
const echo = ["pathto", "hasdoc", "toctree", "css_tag", "js_tag", "accesskey", "warning", "warn", "idgen"];

function templatesIn(folder) {
  const loader = new jinja.FileSystemLoader(folder);
  const names = loader.listTemplates().filter((name) => /(?:\.html|\.xml|_t)$/.test(name));
  return names.map((name) => [name, loader.getSource(new jinja.Environment(), name)[0]]);
}

function casesFor(theme) {
  const folders = theme.split(delimiter);
  const templates = {};
  for (const folder of folders.toReversed()) {
    for (const [name, source] of templatesIn(folder)) {
      for (const prefix of ["", "!", `${basename(folder)}/`]) templates[prefix + name] = source;
    }
  }
  const variants = [
    { undefined: "ChainableUndefined", autoescape: true },
    { trimBlocks: true, lstripBlocks: true, class: "SandboxedEnvironment" },
  ];
  return templatesIn(folders[0]).flatMap(([entry]) =>
    variants.map((options) => ({ templates, entry, context, options, passThrough, echo })),
  );
}

for (const theme of process.argv.slice(2)) {
  const cases = casesFor(theme);
  const answers = askPython(cases);
  let differing = 0;
  for (const [index, testCase] of cases.entries()) {
    const difference = await differenceFrom(jinja, testCase, answers[index]);
    if (!difference) continue;
    differing++;
    process.exitCode = 1;
    console.log(testCase.entry, difference);
  }
  const errors = answers.filter(({ error }) => error).map(({ message }) => message);
  console.log(
    `${theme.split(delimiter)[0]}: ${differing} of ${cases.length} renders differ; Python raised an error for ${errors.length}`,
  );
  for (const message of new Set(errors)) console.log(`  ${message}`);
}
