import { TemplateRuntimeError } from "../../jinja/index.js";
import type { Output, Plan, RenderedOutput } from "../../outputs/output.js";
import { warningsOnPublishing } from "../../outputs/published-file.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { type Diagnostic, SiteError } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import type { Renderer } from "../../templating/renderer.js";
import { describeRenderError } from "../../templating/templates/template-errors.js";
import type { Traced } from "../../tracking/read-log.js";
import type { Validator } from "../../tracking/validator.js";
import type { PlannedOutputs } from "../cache/hashed-files.js";
import type { OutputRecord, OutputRecords } from "../cache/output-records.js";
import type { FileCheck, Making } from "../stage-values.js";
import type { WriteRequest } from "../threads/file-writer.js";
import type { Reason } from "./explain.js";

/** Decides which of the planned outputs are out of date, and makes those. */
export class OutputMaker implements PlannedOutputs {
  /** The outputs that were rendered, and why. */
  readonly rendered = new Map<Output, Reason>();
  private readonly due = new Map<Output, Reason>();
  /** Texts that were needed for their hash, or are costly and may be. A failure is kept too, as every page may ask. */
  private readonly keptTexts = new Map<Output, Traced<string> | SiteError>();
  private readonly hashes = new Map<string, number>();
  private readonly beingHashed = new Set<string>();

  constructor(
    private readonly plan: Plan,
    private readonly renderer: Renderer,
    private readonly records: OutputRecords["outputs"],
    private readonly validator: Validator,
    private readonly isModelSame: boolean,
    private readonly diagnostics: Diagnostics,
  ) {}

  outdated(holds: FileCheck): Output[] {
    for (const output of this.plan.values()) {
      const record = this.records.get(output.path);
      try {
        const reason = this.reasonFor(output, record);
        if (reason !== undefined || !holds(output.path, record as OutputRecord)) this.due.set(output, reason ?? "file");
        else record?.warnings?.forEach(this.diagnostics.warn);
      } catch {
        // Making it meets the fault again, and reports it.
        this.due.set(output, "failed");
      }
    }
    return [...this.due.keys()];
  }

  make(output: Output): [WriteRequest, Making] | undefined {
    return this.attempt(output, (): [WriteRequest, Making] => {
      const { path } = output;
      const recipe = this.recipeOf(output);
      if ("copyOf" in output) {
        const warnings = warningsOnPublishing(output.copyOf, this.renderer.snapshot.site.config);
        warnings.forEach(this.diagnostics.warn);
        const making = { recipe, warnings: warnings.length > 0 ? warnings : undefined };
        return [{ path, copyOf: output.copyOf.file, hash: recipe }, making];
      }
      const { value: contents, trace } = this.textOf(output);
      // This makes V8 join the text's many pieces now, while they are in the processor's cache and before it collects.
      Number(contents);
      const { reads, warnings, requests } = trace;
      this.rendered.set(output, this.due.get(output) as Reason);
      const making = {
        recipe,
        reads: this.validator.adopt(reads, this.records.get(path)?.reads),
        warnings: warnings.length > 0 ? [...new Set(warnings)] : undefined,
        requests: requests.length > 0 ? requests : undefined,
      };
      return [{ path, contents }, making];
    });
  }

  findFaults(): void {
    for (const output of this.outdated(() => true)) {
      this.attempt(output, () => ("copyOf" in output ? this.make(output) : this.textOf(output)));
    }
  }

  has(path: string): boolean {
    return this.plan.has(path);
  }

  /** For `url_for(..., hash=true)`, which may ask before the output's own turn has come. */
  hashOf(path: string): number {
    const output = this.plan.get(path);
    if (output === undefined) return 0;
    if ("copyOf" in output) return this.recipeOf(output);
    let hash = this.hashes.get(path);
    if (hash !== undefined) return hash;
    if (this.beingHashed.has(path))
      throw new TemplateRuntimeError(`the hash of ${path} cannot be a part of its own text`);
    this.beingHashed.add(path);
    try {
      const record = this.records.get(path);
      hash =
        this.reasonFor(output, record) === undefined ? (record?.hash ?? 0) : digestBytes(this.keptText(output).value);
    } finally {
      this.beingHashed.delete(path);
    }
    this.hashes.set(path, hash);
    return hash;
  }

  private reasonFor(output: Output, record: OutputRecord | undefined): Reason | undefined {
    if (record === undefined) return "new";
    if (record.recipe === undefined) return "failed";
    // A record without reads is a copy's, which a failed build can leave where a page now goes.
    const isRecipeSame = this.isModelSame && !("copyOf" in output) && record.reads !== undefined;
    if (!isRecipeSame && record.recipe !== this.recipeOf(output)) return "recipe";
    // A copy's warnings name its source, which may have moved with its contents unchanged.
    if ("copyOf" in output && record.warnings?.some(({ path }) => path !== output.sourcePath) === true) return "recipe";
    return record.reads === undefined ? undefined : this.validator.firstChange(record.reads);
  }

  private recipeOf(output: Output): number {
    if ("copyOf" in output) return this.renderer.snapshot.files.hashOfFile(output.copyOf);
    const { recipe } = output;
    return typeof recipe === "number" ? recipe : digestText(recipe);
  }

  private textOf(output: RenderedOutput): Traced<string> {
    const traced = output.isCostly === true || this.keptTexts.has(output) ? this.keptText(output) : this.render(output);
    traced.trace.warnings.forEach(this.diagnostics.warn);
    return traced;
  }

  private keptText(output: RenderedOutput): Traced<string> {
    let traced = this.keptTexts.get(output);
    try {
      traced ??= this.render(output);
    } catch (error) {
      traced = new SiteError(this.faultOf(output, error));
    }
    this.keptTexts.set(output, traced);
    if (traced instanceof SiteError) throw traced;
    return traced;
  }

  private render(output: RenderedOutput): Traced<string> {
    return this.renderer.snapshot.log.capture(() => output.render(this.renderer));
  }

  private attempt<T>(output: Output, work: () => T): T | undefined {
    if (this.renderer.engines.environment.limits.hasRefused && this.diagnostics.hasErrors) return undefined;
    try {
      return work();
    } catch (error) {
      this.diagnostics.fail(this.faultOf(output, error), output.label);
      return undefined;
    }
  }

  private faultOf(output: Output, error: unknown): Diagnostic {
    const fault = describeRenderError(error, this.renderer);
    return { ...fault, path: fault.path ?? output.sourcePath };
  }
}
