import type { Environment } from "../environment.js";

/** The settings that a template can change as it runs. Extensions may add their own. */
export class EvalContext {
  /** Always false in a render; kept for code written against Jinja. */
  volatile = false;
  autoescape: boolean;

  /** Autoescaping is as the environment has it for the template of that name, unless true or false stands for the name. */
  constructor(
    readonly environment: Environment,
    templateName?: string | boolean | null,
  ) {
    this.autoescape = typeof templateName === "boolean" ? templateName : environment.escapes(templateName ?? undefined);
  }

  save(): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this));
  }

  revert(saved: Readonly<Record<string, unknown>>): void {
    for (const key of Object.keys(this)) if (!Object.hasOwn(saved, key)) Reflect.deleteProperty(this, key);
    Object.assign(this, saved);
  }
}
