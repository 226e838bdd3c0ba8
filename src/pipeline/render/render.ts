import { TemplateRuntimeError } from "../../jinja/index.js";
import type { Traced } from "../../tracking/read-log.js";
import type { Renderer } from "../../templating/renderer.js";
import { describeRenderError } from "../../templating/templates/template-errors.js";
import { type Diagnostic, SiteError } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import type { PlannedOutputs } from "../cache/hashed-files.js";
import { type CopyOutput, type Output, describeOutput, sourcePathOf } from "../../outputs/output.js";
import type { Plan } from "../plan/plan.js";
import type { Run } from "../run.js";
import type { Publisher } from "../write/folder-update.js";
import type { Validator } from "../../tracking/validator.js";

/** Why an output is made again: the id of the first question whose answer changed, or something about the output itself. */
export type Reason = number | "new" | "failed" | "recipe" | "file";

type Generated = Exclude<Output, CopyOutput>;

/** Decides which of the planned outputs are out of date, and makes those. */
export class Producer implements PlannedOutputs {
  /** The outputs that were generated, and why. */
  readonly rendered = new Map<Output, Reason>();
  /** Texts that were needed for their hash, or are costly and may be. A failure is kept too, as every page may ask. */
  private readonly keptTexts = new Map<Output, Traced<string> | SiteError>();
  private readonly hashes = new Map<string, number>();
  private readonly beingHashed = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly plan: Plan,
    private readonly renderer: Renderer,
    private readonly validator: Validator,
  ) {}

  /** Without a publisher, the outputs are rendered only for the faults that they may show. */
  async produce(publisher: Publisher | undefined): Promise<void> {
    const due: [Output, Reason][] = [];
    for (const output of this.plan.values()) {
      const reason = this.attempt(output, () => this.reasonFor(output) ?? this.keep(output, publisher));
      if (reason !== undefined) due.push([output, reason]);
    }
    if (publisher !== undefined) this.run.pool.prepareFor(due.length);
    due.forEach(([output, reason], index) => {
      this.attempt(output, () => this.make(output, reason, publisher));
      this.run.progress("rendering", index + 1, due.length);
    });
    await publisher?.flush();
  }

  has(path: string): boolean {
    return this.plan.has(path);
  }

  /** For `url_for(..., hash=true)`, which may ask before the output's own turn has come. */
  hashOf(path: string): number {
    const output = this.plan.get(path);
    if (output === undefined) return 0;
    if (output.kind === "copy") return this.recipeOf(output);
    let hash = this.hashes.get(path);
    if (hash !== undefined) return hash;
    if (this.beingHashed.has(path))
      throw new TemplateRuntimeError(`the hash of ${path} cannot be a part of its own text`);
    this.beingHashed.add(path);
    try {
      const isCurrent = this.reasonFor(output) === undefined;
      hash = isCurrent ? (this.run.records.outputs.get(path)?.hash ?? 0) : digestBytes(this.keptText(output).value);
    } finally {
      this.beingHashed.delete(path);
    }
    this.hashes.set(path, hash);
    return hash;
  }

  private reasonFor(output: Output): Reason | undefined {
    const record = this.run.records.outputs.get(output.path);
    if (record === undefined) return "new";
    if (record.recipe === undefined) return "failed";
    // A record without reads is a copy's, which a failed build can leave where a page now goes.
    const isRecipeSame = this.validator.isModelSame && output.kind !== "copy" && record.reads !== undefined;
    if (!isRecipeSame && record.recipe !== this.recipeOf(output)) return "recipe";
    return record.reads === undefined ? undefined : this.validator.firstChange(record.reads);
  }

  private keep({ path }: Output, publisher: Publisher | undefined): Reason | undefined {
    const record = this.run.records.outputs.get(path);
    if (record === undefined || publisher?.keep(path, record) === false) return "file";
    record.warnings?.forEach(this.run.diagnostics.warn);
    return undefined;
  }

  private make(output: Output, reason: Reason, publisher: Publisher | undefined): void {
    const { path } = output;
    const recipe = this.recipeOf(output);
    if (output.kind === "copy") return publisher?.write({ path, copyOf: output.file.file, hash: recipe }, { recipe });
    const isKept = output.kind === "stylesheet" || this.keptTexts.has(output);
    const { value: contents, trace } = isKept ? this.keptText(output) : this.generate(output);
    const { reads, warnings, images } = trace;
    warnings.forEach(this.run.diagnostics.warn);
    if (publisher === undefined) return;
    this.rendered.set(output, reason);
    publisher.write(
      { path, contents },
      {
        recipe,
        reads: this.validator.adopt(reads, this.run.records.outputs.get(path)?.reads),
        warnings: warnings.length > 0 ? [...new Set(warnings)] : undefined,
        images: images.length > 0 ? images : undefined,
      },
    );
  }

  /** A digest of what goes into an output without being read through a view. */
  private recipeOf(output: Output): number {
    switch (output.kind) {
      case "page": {
        const { page, number, layout } = output;
        const context = `${page.listing === undefined} ${page.item && page.fields.as}`;
        return digestText(`${page.id}\n${page.lang} ${number} ${context} ${layout}`);
      }
      case "feed":
        return digestText(`feed ${output.page.lang} ${output.page.kind} ${output.page.id}`);
      case "stylesheet":
        return digestText(`stylesheet ${output.file.path}`);
      case "text":
        return digestText(`text ${output.text}`);
      case "copy":
        return this.renderer.snapshot.files.hashOfFile(output.file);
    }
  }

  private keptText(output: Generated): Traced<string> {
    let traced = this.keptTexts.get(output);
    try {
      traced ??= this.generate(output);
    } catch (error) {
      traced = new SiteError(this.faultOf(output, error));
    }
    this.keptTexts.set(output, traced);
    if (traced instanceof SiteError) throw traced;
    return traced;
  }

  private generate(output: Generated): Traced<string> {
    const { renderer } = this;
    return this.run.records.log.capture(() => {
      switch (output.kind) {
        case "page":
          return renderer.renderPage(output.page, output.layout, output.number);
        case "feed":
          return renderer.renderFeed(output.page, output.path);
        case "stylesheet":
          return renderer.renderStylesheet(output.file.name);
        case "text":
          return output.text;
      }
    });
  }

  private attempt<T>(output: Output, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.run.diagnostics.fail(this.faultOf(output, error), describeOutput(output));
      return undefined;
    }
  }

  private faultOf(output: Output, error: unknown): Diagnostic {
    const fault = describeRenderError(error, this.renderer);
    return { ...fault, path: fault.path ?? sourcePathOf(output) };
  }
}
