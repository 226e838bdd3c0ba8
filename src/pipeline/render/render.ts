import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { Answers } from "../../tracking/answers.js";
import { Validator } from "../../tracking/validator.js";
import type { BuildOptions } from "../report.js";
import type { Planned, Rendered } from "../stage-values.js";
import type { WarmState } from "../warm-state.js";
import { compareWithRecord } from "./changes.js";
import { Explainer } from "./explain.js";
import { OutputMaker } from "./output-maker.js";

/** Asks the recorded questions again, and renders the outputs to which an answer has changed. */
export function render(
  planned: Planned,
  { records, sources }: Pick<WarmState, "records" | "sources">,
  { explain = false, force = false }: Pick<BuildOptions, "explain" | "force">,
  diagnostics: Diagnostics,
): Rendered {
  const { site, plan, renderer, files } = planned;
  const { isModelSame, spared, record } = compareWithRecord(planned, records.site);
  record.bodyWarnings.forEach(diagnostics.warn);
  const answers = new Answers(records.reads, (subject) => renderer.respondentFor(subject));
  const validator = new Validator(records.reads, answers, spared);
  const maker = new OutputMaker(plan, renderer, records.outputs, validator, isModelSame, diagnostics);
  files.outputs = maker;
  return {
    plan,
    snapshot: renderer.snapshot,
    outdated: (keep) => maker.outdated(keep),
    make: (output) => maker.make(output),
    findFaults: () => maker.findFaults(),
    commit() {
      const explainer = explain ? new Explainer(renderer, records, force) : undefined;
      const reasons = new Map<string, string | undefined>();
      for (const [output, reason] of maker.rendered) reasons.set(output.path, explainer?.explain(output, reason));
      answers.commit();
      records.site = { ...records.site, ...record };
      if (!diagnostics.hasErrors) {
        files.forgetUnused();
        sources.renderedBodies.retain((id) => site.page(id) !== undefined);
      }
      return reasons;
    },
  };
}
