// Records what Python's Jinja gives for `cases/*.yaml` and for a sample of random cases: `node record.mjs`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { load } from "js-yaml";
import { generateCases } from "./generator.mjs";
import { askPython } from "./harness.mjs";

const RANDOM_COUNTS = { program: 120, variables: 30, layout: 120, soup: 120 };

/** In a file, `shared` holds what its cases have in common. A case is a source, or an object with `main` among its templates. */
function readCases(file) {
  const { shared = {}, ...drafts } = load(readFileSync(new URL(`cases/${file}`, import.meta.url), "utf8"));
  return Object.entries(drafts).map(([name, draft]) => {
    const { options, context, ask, ...templates } = typeof draft === "string" ? { main: draft } : draft;
    const sources = Object.values(templates).join();
    const used = (table = {}) => Object.fromEntries(Object.entries(table).filter(([key]) => sources.includes(key)));
    return {
      name,
      templates: { ...used(shared.templates), ...templates },
      context: { ...shared.context, ...context },
      options: { ...shared.options, ...options },
      ask,
    };
  });
}

function record(name, cases) {
  const lines = askPython(cases).map((python, index) => `${JSON.stringify({ ...cases[index], python })}\n`);
  writeFileSync(new URL(`recorded/${name}.jsonl`, import.meta.url), lines.join(""));
}

for (const file of readdirSync(new URL("cases/", import.meta.url))) record(file.replace(".yaml", ""), readCases(file));
for (const [kind, count] of Object.entries(RANDOM_COUNTS)) {
  record(
    `random-${kind}`,
    generateCases(kind, count, 1).map((testCase, index) => ({ name: `${kind} ${index}`, ...testCase })),
  );
}
