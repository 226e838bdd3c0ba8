import type { Variables } from "../jinja/index.js";
import { checkDefined, toArray, toText } from "../jinja/values/index.js";
import { Builder } from "../pipeline/builder.js";
import type { BuildOptions } from "../pipeline/report.js";
import { type Diagnostic, SiteError } from "../sources/diagnostic.js";
import type { Renderer } from "../templating/renderer.js";
import { describeRenderError } from "../templating/templates/template-errors.js";
import { type FoundPage, findPage } from "./find-page.js";
import { layerNamed, layoutChainOf } from "./layout-chain.js";
import { fieldsOf, isSequence, jsonOf, summaryOf } from "./showing.js";

export interface InspectOptions extends Pick<BuildOptions, "drafts" | "future"> {
  readonly expression?: string;
  readonly json?: boolean;
}

export interface Inspection {
  /** Undefined if the errors left nothing to show. */
  readonly text: string | undefined;
  /** The faults in the site's sources, which may bear on what is shown, and in the request. */
  readonly errors: readonly Diagnostic[];
}

/** Shows what the templates of one page see. It renders no page, and writes nothing in the site. */
export async function inspect(dir: string, target: string, options: InspectOptions): Promise<Inspection> {
  const builder = new Builder(dir, { drafts: options.drafts, future: options.future }, { kind: "survey" });
  try {
    const { errors } = await builder.build();
    const { planned } = builder.state;
    if (planned === undefined) return { text: undefined, errors };
    try {
      return { text: show(findPage(target, planned), planned.renderer, options), errors };
    } catch (error) {
      return { text: undefined, errors: [...errors, describeRenderError(error, planned.renderer)] };
    }
  } finally {
    await builder.close();
  }
}

function show(found: FoundPage, renderer: Renderer, { expression, json = false }: InspectOptions): string {
  const work = (context: Variables): string => {
    if (expression === undefined) return showPage(found, context, renderer, json);
    const value = evaluate(expression, context, renderer);
    return json ? JSON.stringify(jsonOf(value), undefined, 2) : (tableOf(value, "") ?? toText(value));
  };
  const { page, layout, number } = found;
  return layout === undefined ? renderer.asPage(page, number, work) : renderer.inLayout(page, layout, number, work);
}

function evaluate(expression: string, context: Variables, { engines }: Renderer): unknown {
  const source = /^\s*\{\{(.*)\}\}\s*$/s.exec(expression)?.[1] ?? expression;
  if (source.trim() === "") throw new SiteError({ message: "the expression is empty" });
  const value = engines.environment.compileExpression(source, { undefinedToNone: false })(context);
  checkDefined(value);
  return isSequence(value) && !Array.isArray(value) ? [...toArray(value)] : value;
}

function showPage({ page, layout }: FoundPage, context: Variables, renderer: Renderer, json: boolean): string {
  const { site, bodies } = renderer.snapshot;
  const own = page.source?.hasParent === true ? page.label : undefined;
  const first =
    layout === undefined ? own && { name: own, path: own, text: bodies.text(page).text } : layerNamed(layout, renderer);
  const layouts = first ? layoutChainOf(first, context, renderer) : [];
  const url = page.isRendered ? site.urlOf(page.route) : null;
  const variables = Object.entries(context);
  const globals = Object.keys(renderer.engines.environment.globals).sort();
  if (json) {
    const values = Object.fromEntries(variables.map(([name, value]) => [name, jsonOf(value)]));
    return JSON.stringify({ source: page.path ?? null, url, layouts, variables: values, globals }, undefined, 2);
  }
  return [
    `${page.label}${url === null ? ", which is not rendered" : ` → ${url}`}`,
    `layouts\n${(layouts.length > 0 ? layouts : ["none"]).map((path) => `  ${path}`).join("\n")}`,
    ...variables.map(([name, value]) => `${name}\n${tableOf(value, "  ") ?? `  ${summaryOf(value)}`}`),
    `globals\n  ${globals.join(", ")}`,
  ].join("\n\n");
}

function tableOf(value: unknown, indent: string): string | undefined {
  const fields = fieldsOf(value);
  if (fields === undefined || fields.length === 0) return undefined;
  const width = fields.reduce((most, [name]) => Math.max(most, name.length), 0);
  return fields.map(([name, field]) => `${indent}${name.padEnd(width)}  ${summaryOf(field)}`).join("\n");
}
