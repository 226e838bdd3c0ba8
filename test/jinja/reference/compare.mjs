// Compares the built engine with Python's Jinja on random templates: `node compare.mjs [COUNT] [SEED] [KIND...]`.
import * as jinja from "../../../dist/jinja/index.js";
import { generateCases, KINDS } from "./generator.mjs";
import { askPython, differenceFrom } from "./harness.mjs";

const SHOWN = 5;
const [count = "1000", seed = "1", ...kinds] = process.argv.slice(2);

for (const kind of kinds.length > 0 ? kinds : KINDS) {
  const cases = generateCases(kind, Number(count), Number(seed));
  const answers = askPython(cases);
  const found = [];
  for (const [index, testCase] of cases.entries()) {
    const difference = await differenceFrom(jinja, testCase, answers[index]);
    if (difference)
      found.push(JSON.stringify({ templates: testCase.templates, options: testCase.options, ...difference }));
  }
  found.sort((a, b) => a.length - b.length);
  const errors = answers.filter(({ error }) => error).length;
  console.log(`${kind}: ${found.length} of ${count} differ; Python raised an error for ${errors}`);
  for (const difference of found.slice(0, SHOWN)) console.log(`  ${difference}`);
  if (found.length > 0) process.exitCode = 1;
}
