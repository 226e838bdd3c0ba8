import type { CheckedTemplate } from "../check/templates/checked-template.js";
import type { nodes } from "../jinja/index.js";

/** A name that may stand at the cursor. */
export interface Candidate {
  readonly name: string;
  readonly kind: "variable" | "field" | "function" | "parameter" | "block" | "template" | "tag";
  /** One line: a real value, a signature or a path. */
  readonly detail?: string;
  /** The comment above a macro. */
  readonly documentation?: string;
  /** Where it is defined. With no node, it is the template itself. */
  readonly origin?: { readonly template: CheckedTemplate; readonly node?: nodes.Node };
}
