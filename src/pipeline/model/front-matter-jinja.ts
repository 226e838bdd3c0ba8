import type { Completion, Evaluator } from "../../site/complete.js";
import type { KeyLocator, Page } from "../../site/page.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { Renderer } from "../../templating/renderer.js";
import { describeRenderError } from "../../templating/templates/template-errors.js";
import { isWorkedOut } from "../../templating/views/page-fields.js";
import { dependsOnBody } from "../../templating/views/page-view.js";
import type { Subject } from "../../tracking/questions.js";

/** From these no way leads to another ordinary page. */
const INWARD_FIELDS = new Set("title date updated slug source kind lang parent ancestors meta terms".split(" "));

/** Runs the Jinja in front matter, and notes how far it looked. */
export class FrontMatterJinja implements Evaluator {
  /** Whether its results stay the same for as long as the settings, the data and all front matter and file names do. */
  dependsOnlyOnModel = true;
  /** Whether it read only its own page, the sections and terms above that, and data. */
  keepsToItsPage = true;
  hasGivenViews = false;

  constructor(
    private readonly renderer: Renderer,
    private readonly locateKey: KeyLocator,
    private readonly found: Diagnostics,
  ) {}

  observe<T>(work: (completion: Completion) => T): T {
    const { site, log } = this.renderer.snapshot;
    return log.observe(
      (subject, field) => this.note(subject, field),
      () => work({ site, evaluator: this, fault: (...fault) => this.found.fail(this.locateKey(...fault)) }),
    );
  }

  text(page: Page, key: keyof FrontMatter, template: string): string | undefined {
    return this.attempt(page, key, () => this.renderer.expand(page, template));
  }

  items(page: Page, key: keyof FrontMatter, expression: string): readonly unknown[] | undefined {
    this.hasGivenViews = true;
    // Generating pages changes the lists that `site` shows.
    this.renderer.forget();
    return this.attempt(page, key, () => this.renderer.evaluate(page, expression));
  }

  private note({ kind, name }: Subject, field: string): void {
    const isOfModel = kind === "page" ? !dependsOnBody(field) : kind === "value";
    const isInward =
      kind === "page"
        ? INWARD_FIELDS.has(field) || !(isWorkedOut(field) || field.startsWith("\0"))
        : /^\["(?:data|meta)"/.test(name);
    this.dependsOnlyOnModel &&= isOfModel;
    this.keepsToItsPage &&= isOfModel && isInward;
  }

  private attempt<T>(page: Page, key: keyof FrontMatter, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const fault = describeRenderError(error, this.renderer);
      this.found.fail(fault.path === undefined ? this.locateKey(page, key, fault.message) : fault, page.label);
      return undefined;
    }
  }
}
