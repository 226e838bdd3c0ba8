import type { RenderedOutput } from "./output.js";

/** An output that is made in planning, as that is cheaper than keeping track of what it shows. */
export class FixedText implements RenderedOutput {
  readonly label: string;
  readonly sourcePath: string | undefined;
  readonly recipeChange: string | undefined;
  readonly clashAdvice: string | undefined;

  constructor(
    readonly path: string,
    private readonly text: string,
    wording: Pick<RenderedOutput, "label" | "sourcePath" | "recipeChange" | "clashAdvice">,
  ) {
    this.label = wording.label;
    this.sourcePath = wording.sourcePath;
    this.recipeChange = wording.recipeChange;
    this.clashAdvice = wording.clashAdvice;
  }

  get recipe(): string {
    return `text ${this.text}`;
  }

  render(): string {
    return this.text;
  }
}
