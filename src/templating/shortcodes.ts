import { Markup, type Variables, nodes } from "../jinja/index.js";
import { defineFunctions } from "../jinja/values/index.js";
import type { Marker } from "../markdown/shortcodes/marks.js";

const MARK = "__mark_html";
const CAPTURED = "__captured_html";

/** Has a page's text pass all that it prints through the function of `markingWith`. Its own macros are left alone. */
export function markOutputs(node: nodes.Node): void {
  if (node instanceof nodes.Macro) return;
  if (node instanceof nodes.Output) {
    node.nodes = node.nodes.map((each) => (each instanceof nodes.TemplateData ? each : marked(each, false)));
    return;
  }
  for (const child of node.iterChildNodes()) if (child instanceof nodes.Stmt) markOutputs(child);
  for (const [name, field] of node.iterFields()) {
    if (Array.isArray(field)) Object.assign(node, { [name]: field.flatMap(markedStatement) });
  }
}

function markedStatement(node: unknown): unknown {
  if (!(node instanceof nodes.CallBlock || node instanceof nodes.FilterBlock || node instanceof nodes.Include))
    return [node];
  const value = marked(new nodes.Name(CAPTURED).at(node), !(node instanceof nodes.Include));
  return [
    new nodes.AssignBlock(new nodes.Name(CAPTURED, "store").at(node), null, [node]).at(node),
    new nodes.Output([value]).at(node),
  ];
}

function marked(value: nodes.Expr, hasBody: boolean): nodes.Expr {
  return new nodes.Call(new nodes.Name(MARK).at(value), [value, new nodes.Const(hasBody).at(value)]).at(value);
}

export function markingWith(marker: Marker): Variables {
  return defineFunctions({
    [`${MARK}(value, has_body)`]: (value: unknown, hasBody: unknown) =>
      value instanceof Markup ? new Markup(marker.mark(value.toString(), hasBody === true)) : value,
  });
}
