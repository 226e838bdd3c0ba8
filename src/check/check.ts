import { Builder } from "../pipeline/builder.js";
import type { BuildOptions, BuildReport } from "../pipeline/report.js";
import { Diagnostics } from "../sources/diagnostic-list.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import { SiteShapes } from "./fields/site-shapes.js";
import { checkTemplates, templatesOf } from "./templates/check-templates.js";
import type { TemplateSet } from "./templates/template-set.js";
import { findForbiddenNames } from "./windows-names.js";

export type CheckOptions = Pick<BuildOptions, "drafts" | "future" | "onProgress">;

export interface CheckReport {
  /** False if there is any error or warning. */
  readonly ok: boolean;
  /** What a build would warn of. */
  readonly warnings: readonly Diagnostic[];
  /** What would fail a build, the faults in templates, and the dead links. */
  readonly errors: readonly Diagnostic[];
}

/** Finds the faults in the site in `dir`, writing nothing there. They do not reject: they are in the report. */
export async function check(dir: string = ".", options: CheckOptions = {}): Promise<CheckReport> {
  const { drafts, future, onProgress } = options;
  const builder = new Builder(dir, { drafts, future, onProgress }, { kind: "check" });
  try {
    const built = await builder.build();
    const found = new Diagnostics();
    const { planned } = builder.state;
    if (planned !== undefined) {
      findForbiddenNames(planned.plan).forEach(found.warn);
      const templates = templatesOf(planned, found);
      for (const fault of checkTemplates(templates, planned, new SiteShapes(planned))) found.fail(fault);
      for (const link of await findDeadLinks(builder, templates, built)) found.fail(link);
    }
    const known = new Set(found.errors.flatMap(identitiesOf));
    for (const error of built.errors) if (!identitiesOf(error).some((key) => known.has(key))) found.fail(error);
    built.warnings.forEach(found.warn);
    const { warnings, errors } = found;
    return { ok: errors.length + warnings.length === 0, warnings, errors };
  } finally {
    await builder.close();
  }
}

/** None if the sources had faults, since nothing is built then. */
async function findDeadLinks(builder: Builder, templates: TemplateSet, built: BuildReport): Promise<Diagnostic[]> {
  const { planned, written, settings } = builder.state;
  if (planned === undefined || written === undefined || settings === undefined) return [];
  // Loaded here, so that those who import the library to build do not pay for an HTML parser.
  const [{ BuiltSite }, { LinkSources }, { checkLinks }] = await Promise.all([
    import("./links/built-site.js"),
    import("./links/link-sources.js"),
    import("./links/check-links.js"),
  ]);
  const { plan } = planned;
  // A theme that lies among the pages is copied with them, and its Jinja holds no links yet.
  const templatePaths = new Set(templates.all.map(({ file }) => file.path));
  return checkLinks(
    [...plan.values()].filter((output) => !("copyOf" in output && templatePaths.has(output.copyOf.path))),
    new BuiltSite(builder.privateOutput, plan, written, settings.config),
    new LinkSources(planned, templates, settings.configPath),
    new Set(built.warnings.flatMap(({ message }) => /^the link to "(.*)" leads/.exec(message)?.[1] ?? [])),
  );
}

/** A render that meets a fault words and places it a little differently. Sharing one of these makes it the same. */
function identitiesOf({ path, line, message }: Diagnostic): string[] {
  const variable = /^'([^']+)' is undefined/.exec(message)?.[1];
  const imported = /(?:has no macro or variable|does not export the requested name) '([^']+)'/.exec(message)?.[1];
  const field = /has no (?:attribute )?'([^']+)'/.exec(message)?.[1];
  const unknown = /^(?:no (?:filter|test) named|there is no template) .*/.exec(message)?.[0];
  const subjects = [`${line} ${message}`, variable, imported, unknown, field && `${line} ${field}`];
  return subjects.flatMap((subject) => (subject === undefined ? [] : [`${path}\n${subject}`]));
}
