import { spawnSync } from "node:child_process";

const PEAK_LABEL = "peak kilobytes: ";

/** Without NODE_OPTIONS, so that every Node process has the default heap. */
export const ENVIRONMENT = { ...process.env, NODE_OPTIONS: "" };

/** Runs a whole process under GNU time, and returns its wall time, its peak resident memory and what it printed. */
export function timeProcess(command, cwd) {
  const options = { cwd, env: ENVIRONMENT, encoding: "utf8", maxBuffer: Infinity };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", ["--format", `${PEAK_LABEL}%M`, ...command], options);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${error?.message ?? stdout + stderr}`);
  return { seconds, megabytes: Number(stderr.split(PEAK_LABEL).at(-1)) / 1024, stdout };
}

/**
 * Runs each of the named trials once, and then again, `runs` times over, so that a slow spell of the machine falls on
 * all of them. Returns each one's medians under its name.
 */
export async function inTurn(runs, trials) {
  const samples = Object.fromEntries(Object.keys(trials).map((name) => [name, []]));
  for (let run = 1; run <= runs; run++) {
    for (const [name, trial] of Object.entries(trials)) {
      const sample = await trial();
      console.error(`  ${run}/${runs} ${name}: ${sample.seconds.toFixed(3)} s`);
      samples[name].push(sample);
    }
  }
  const medians = (taken) => ({
    seconds: median(taken.map(({ seconds }) => seconds)),
    megabytes: median(taken.map(({ megabytes = 0 }) => megabytes)),
  });
  return Object.fromEntries(Object.entries(samples).map(([name, taken]) => [name, medians(taken)]));
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
