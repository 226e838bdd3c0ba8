import type { OutputKind, Plan, Planning } from "../../outputs/output.js";
import type { Site } from "../../site/site.js";
import { Diagnostics } from "../../sources/diagnostic-list.js";
import type { SourceFile } from "../../sources/walk.js";
import type { Modelled, Planned } from "../stage-values.js";
import { Claims } from "./claims.js";

interface SitePlan {
  readonly site: Site;
  readonly basis: number;
  readonly plan: Plan;
  readonly found: Diagnostics;
}

/** Has each kind of output claim its paths. A server keeps the plan for as long as the model is unchanged. */
export class Planner {
  private last: SitePlan | undefined;

  plan(modelled: Modelled, kinds: readonly OutputKind[], diagnostics: Diagnostics): Planned {
    const last = this.last?.site === modelled.site ? this.last : undefined;
    this.last = last !== undefined && stillHolds(last, modelled) ? last : planOf(modelled, kinds, last?.plan);
    diagnostics.addAll(this.last.found);
    return { ...modelled, plan: this.last.plan };
  }
}

function stillHolds({ basis, found }: SitePlan, modelled: Modelled): boolean {
  return (
    basis === modelled.basis &&
    !found.hasErrors &&
    !found.warnings.some((warning) => modelled.pages.isAboutChange(warning))
  );
}

function planOf(
  { site, basis, scan, readable, locateKey, renderer }: Modelled,
  kinds: readonly OutputKind[],
  earlier: Plan | undefined,
): SitePlan {
  const found = new Diagnostics();
  const claims = new Claims(found);
  const planning: Planning = {
    site,
    pages: site.all.filter((page) => page.isRendered),
    earlier,
    templates: readable.templates,
    dialect: renderer.engines.dialect,
    staticLayers: scan.staticLayers,
    assets: new Map([...scan.assets, ...site.demos.map((name) => [name, scan.pages.get(name) as SourceFile] as const)]),
    locateKey,
    diagnostics: found,
    claims,
  };
  for (const kind of kinds) kind.plan?.(planning);
  claims.checkCoexistence();
  return { site, basis, plan: claims.outputs, found };
}
