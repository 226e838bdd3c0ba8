/* A template compiled ahead of time, whether it is kept as JSON or in a JavaScript module. */
import type { Environment } from "../environment.js";
import { TemplateError } from "../errors.js";
import type { Variables } from "../runtime/context.js";
import type { Target } from "../runtime/program.js";
import { DEFAULT_SYNTAX, type SyntaxOptions } from "../syntax/delimiters.js";
import type { Code } from "../template-code.js";
import type { Template } from "../template.js";
import { CODE_VERSION } from "../version.js";

const FORMAT = 1;

/** It keeps its source and syntax, so that any later engine can compile it again. */
export interface StoredTemplate {
  readonly format: number;
  readonly name: string;
  readonly source: string;
  readonly syntax: SyntaxOptions;
  readonly autoescape: boolean;
  readonly codeVersion: string;
  readonly code: Partial<Record<Target, Code>>;
}

export function storeTemplate(environment: Environment, name: string, targets: readonly Target[]): StoredTemplate {
  const [source, filename] = environment.requireLoader().getSource(environment, name);
  const { autoescape } = environment.codeFor(source, { name }).origin;
  const tree = environment.parse(source, name, filename ?? undefined);
  const code = targets.map((target) => [target, environment.compile(tree, { name, filename, autoescape, target })]);
  const syntax = Object.keys(DEFAULT_SYNTAX).map((key) => [key, environment[key as keyof SyntaxOptions]]);
  return {
    format: FORMAT,
    name,
    source,
    syntax: Object.fromEntries(syntax) as SyntaxOptions,
    autoescape,
    codeVersion: CODE_VERSION,
    code: Object.fromEntries(code) as StoredTemplate["code"],
  };
}

/** `where` says where it was kept, for the error. */
export function requireFormat(stored: Partial<StoredTemplate> | null, name: string, where: string): StoredTemplate {
  if (stored?.format === FORMAT) return stored as StoredTemplate;
  throw new TemplateError(`'${name}' in ${where} is in a format that this version does not know; compile it again`);
}

export function loadStored(environment: Environment, stored: StoredTemplate, globals: Variables | undefined): Template {
  const { name, source, syntax, autoescape, codeVersion, code } = stored;
  const options = { name, globals, autoescape, lazy: true };
  const precompiled = codeVersion === CODE_VERSION ? code : undefined;
  const isWhole = precompiled?.[environment.firstTarget] !== undefined;
  return environment.fromSource(isWhole ? source : environment.overlay(syntax).parse(source, name), {
    ...options,
    precompiled,
  });
}
