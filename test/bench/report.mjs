import { readFileSync } from "node:fs";
import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { peerVersions } from "./peers.mjs";

const COLUMNS = { measure: "measure", ours: "ssg", others: "against", ratio: "ratio" };

export const seconds = {
  of: (sample) => sample.seconds,
  show: (sample) => (sample.seconds < 1 ? `${Math.round(sample.seconds * 1000)} ms` : `${sample.seconds.toFixed(2)} s`),
};

export const megabytes = {
  of: (sample) => sample.megabytes,
  show: (sample) => `${count(Math.round(sample.megabytes))} MB`,
};

export function count(number) {
  return number.toLocaleString("en");
}

/** A row that divides the first of the named `results` by the second, or by the best of its versions. */
export function compare(measure, results, quantity) {
  const [ours, ...others] = Object.entries(results);
  const toolOf = ([name]) => name.split(" ")[0];
  const rivals = others.filter((other) => toolOf(other) === toolOf(others[0]));
  const ratio = quantity.of(ours[1]) / Math.min(...rivals.map(([, sample]) => quantity.of(sample)));
  const labelled = ([name, sample]) => (name === "ssg" ? quantity.show(sample) : `${name}: ${quantity.show(sample)}`);
  return {
    measure,
    ours: labelled(ours),
    others: others.map(labelled).join("; "),
    ratio: `${ratio.toFixed(ratio < 0.2 ? 3 : 2)}x`,
  };
}

/** The rows as a Markdown table, and what they were measured on. */
export function formatReport(rows, { posts, runs }) {
  const keys = Object.keys(COLUMNS);
  const rule = Object.fromEntries(keys.map((key) => [key, "---"]));
  const table = [COLUMNS, rule, ...rows].map((row) => `| ${keys.map((key) => row[key] ?? "").join(" | ")} |`);
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB of memory`;
  return [
    ...table,
    "",
    `- Workload: ${count(posts)} posts. Whole processes, timed in turn; the median of ${runs}.`,
    `- Versions: ${[`ssg ${version}`, `Node ${process.versions.node}`, ...peerVersions()].join(", ")}.`,
    `- Hardware: ${availableParallelism()} cores of ${cpus()[0].model}, ${memory}, ${type()} ${machine()}.`,
  ].join("\n");
}
