/* Questions about a template that its syntax tree can answer. */
import { CodeGenerator } from "./compiler/code-generator.js";
import * as nodes from "./syntax/nodes.js";

/**
 * The variables that the template may look up in its context, leaving out the environment's globals.
 * It compiles the tree, so an unknown filter is an error here too.
 */
export function findUndeclaredVariables(template: nodes.Template): Set<string> {
  const { environment } = template;
  if (!environment) throw new TypeError("the tree has no environment; get it from environment.parse()");
  const generator = new CodeGenerator(environment, { target: "string", autoescape: false });
  generator.generate(template);
  return new Set([...generator.contextNames].filter((name) => !Object.hasOwn(environment.globals, name)));
}

/** The name of each template that this one extends, includes or imports; null for a name that is computed. */
export function* findReferencedTemplates(template: nodes.Template): Generator<string | null> {
  for (const { template: name } of template.findAll(nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)) {
    if (name instanceof nodes.List || name instanceof nodes.Tuple) {
      for (const item of name.items) {
        if (!(item instanceof nodes.Const)) yield null;
        else if (typeof item.value === "string") yield item.value;
      }
    } else {
      yield name instanceof nodes.Const && typeof name.value === "string" ? name.value : null;
    }
  }
}
