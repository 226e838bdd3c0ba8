import type { OutputKind } from "../outputs/output.js";
import type { DialectName } from "../sources/themes.js";
import type { Dialect } from "../templating/dialects/dialect.js";

export interface DialectParts {
  readonly dialect: Dialect;
  /** The kinds of output that only its themes have. They are planned right after the pages. */
  readonly kinds: readonly OutputKind[];
}

/** Each is loaded only for a site whose theme is written in it. */
export const DIALECTS: Readonly<Record<DialectName, () => Promise<DialectParts>>> = {
  mkdocs: () => import("../outputs/mkdocs/kinds.js"),
  pelican: () => import("../outputs/pelican/kinds.js"),
};
