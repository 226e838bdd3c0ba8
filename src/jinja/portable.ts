/* The part of the public API that needs no Node, and so the whole of it in a browser. */
export { selectAutoescape, type SelectAutoescapeOptions } from "./autoescape.js";
export type { Policies } from "./builtins/index.js";
export { CodeGenerator } from "./compiler/code-generator.js";
export type { Frame } from "./compiler/frame.js";
export { Environment, type TemplateFunction } from "./environment.js";
export * from "./errors.js";
export { Extension } from "./extensions/extension.js";
export type { Translations } from "./extensions/gettext.js";
export { type ExtractedMessage, InternationalizationExtension } from "./extensions/i18n.js";
export { DebugExtension, ExprStmtExtension, LoopControlExtension } from "./extensions/small-extensions.js";
export { BaseLoader, splitTemplatePath, type TemplateSource } from "./loaders/base-loader.js";
export { ChoiceLoader, PrefixLoader } from "./loaders/composite-loaders.js";
export { DictLoader, FunctionLoader } from "./loaders/memory-loaders.js";
export { precompile, PrecompiledLoader } from "./loaders/precompiled-loader.js";
export { findReferencedTemplates, findUndeclaredVariables } from "./meta.js";
export type { CompileOptions, EnvironmentOptions, ListTemplatesOptions, SourceOptions } from "./options.js";
export { Context, type TemplateVariables, type Variables } from "./runtime/context.js";
export { EvalContext } from "./runtime/eval-context.js";
export { Macro, type MacroFunction } from "./runtime/macro.js";
export { type ModuleWithExports, TemplateModule } from "./runtime/module.js";
export { ImmutableSandboxedEnvironment, isInternalAttribute, SandboxedEnvironment, unsafe } from "./sandbox.js";
export { clearCaches } from "./shared-environments.js";
export * as nodes from "./syntax/nodes.js";
export type { Parser } from "./syntax/parser.js";
export { Token, TokenStream } from "./syntax/token-stream.js";
export { TemplateStream } from "./template-stream.js";
export { type ContextOptions, type RenderFunction, Template } from "./template.js";
export { passContext, passEnvironment, passEvalContext, withParameters } from "./values/calls/calling.js";
export { modifiesKnownMutable } from "./values/operations/lookup.js";
export { escape, Markup } from "./values/text/markup.js";
export { Float } from "./values/numbers/numbers.js";
export { Tuple } from "./values/containers/tuple.js";
export {
  ChainableUndefined,
  DebugUndefined,
  isUndefined,
  makeLoggingUndefined,
  StrictUndefined,
  Undefined,
  type UndefinedOptions,
} from "./values/undefined.js";
