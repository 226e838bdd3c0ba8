import type { Observer } from "../check/fields/expressions.js";
import { Flow } from "../check/fields/flow.js";
import { MacroShape, RecordShape } from "../check/fields/made-shapes.js";
import { type Shape, type Shapes, type Variable, namesOf } from "../check/fields/shape.js";
import type { CheckedTemplate } from "../check/templates/checked-template.js";
import { parameterListOf, parametersOf, summaryOf } from "../inspect/showing.js";
import { nodes } from "../jinja/index.js";
import type { Analysis } from "./analysis.js";
import type { Candidate } from "./candidate.js";
import { MARK } from "./cursor.js";

/** The fields, variables or parameters that the site's real values offer where a template has the mark. */
export function valueCandidates(marked: CheckedTemplate, { set, shapes }: Analysis): Candidate[] {
  const subjects = new Set<Shape>();
  const variables = new Map<string, Variable>();
  const parameters = new Set<string>();
  const observer: Observer = {
    onAccess({ name, subject }) {
      if (name === MARK) for (const shape of subject) subjects.add(shape);
    },
    onName(node, scope) {
      if (node.name !== MARK) return;
      for (const name of scope.names()) {
        // An earlier route may have given it nothing.
        if (!variables.get(name)?.shapes.length) variables.set(name, scope.find(name) as Variable);
      }
    },
    onCall({ args, kwargs }, callee) {
      const isHere =
        args.some((arg) => arg instanceof nodes.Name && arg.name === MARK) || kwargs.some(({ key }) => key === MARK);
      for (const shape of isHere ? callee : []) {
        if (shape instanceof MacroShape) for (const { name } of shape.node.args) parameters.add(name);
        for (const name of parameterListOf(shape.examples[0]) ?? []) parameters.add(name.replace("?", ""));
      }
    },
  };
  // A macro can be handed to any template, and get its arguments there.
  const hasMacros = marked.compiled?.tree.find(nodes.Macro) !== undefined;
  new Flow(set, shapes, observer, hasMacros ? undefined : set.leadingTo(marked)).run();
  const subject = [...subjects];
  const fields = Array.from(namesOf(subject), (name) => candidateOf(name, "field", fieldOf(subject, name)));
  return [
    ...fields.filter(({ kind }) => kind === "field"),
    ...fields.filter(({ kind }) => kind !== "field"),
    ...Array.from(parameters, (name): Candidate => ({ name: `${name}=`, kind: "parameter" })),
    ...Array.from(variables, ([name, variable]) => candidateOf(name, "variable", variable)),
  ].filter(({ name }) => name !== MARK && /^[\p{L}_][\p{L}\p{N}_]*=?$/u.test(name));
}

/** From the first value that has it: one example is enough, and reading a field may take work. */
function fieldOf(subject: Shapes, name: string): Variable {
  for (const shape of subject) {
    const field = shape instanceof RecordShape ? shape.fields.get(name) : { shapes: shape.member(name) };
    if (field !== undefined && field.shapes.length > 0) return field;
  }
  return { shapes: [] };
}

function candidateOf(name: string, kind: Candidate["kind"], { shapes, origin }: Variable): Candidate {
  const macro = shapes.find((shape) => shape instanceof MacroShape)?.node;
  if (macro instanceof nodes.Macro) {
    const optional = macro.args.length - macro.defaults.length;
    const parameters = macro.args.map((parameter, index) => parameter.name + (index < optional ? "" : "?"));
    const documentation = origin?.node === macro ? commentAbove(macro, origin.template.file.text) : undefined;
    return { name, kind: "function", detail: `macro ${macro.name}(${parameters.join(", ")})`, documentation, origin };
  }
  const [example] = shapes.flatMap(({ examples }) => examples.slice(0, 1));
  if (shapes.some(({ isCallable }) => isCallable)) {
    return { name, kind: "function", detail: name + parametersOf(example), origin };
  }
  const isMissing = kind === "field" && shapes.length === 0;
  const detail = example === undefined ? undefined : summaryOf(example);
  return { name, kind, detail: isMissing ? "undefined on this site" : detail, origin };
}

function commentAbove({ lineno }: nodes.Node, text: string): string | undefined {
  const above = text.split("\n", lineno - 1).join("\n");
  return /^\{#-?(.*?)-?#\}\s*$/s.exec(above.slice(above.lastIndexOf("{#")))?.[1]?.trim();
}
