import { keepNames } from "./class-names.js";

/** A place in a template. Lines and columns count from 1. */
export interface TemplatePosition {
  readonly templateName?: string | undefined;
  readonly filename?: string | undefined;
  readonly lineno?: number | undefined;
  readonly column?: number | undefined;
}

/** One step on the way to an error: the place from which an include, parent, block or macro was entered. */
export interface TemplateFrame extends TemplatePosition {
  readonly kind: "include" | "import" | "extends" | "block" | "macro" | "call";
  /** The template, block or macro that was entered. */
  readonly name: string | undefined;
}

/** The base of every error that the engine raises. `message` is the bare cause, without the position. */
export class TemplateError extends Error {
  templateName: string | undefined;
  filename: string | undefined;
  lineno: number | undefined;
  column: number | undefined;
  /** The steps that led to the error, innermost first. */
  readonly chain: TemplateFrame[] = [];

  constructor(message?: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, "name", { value: new.target.name, configurable: true, writable: true });
  }
}

/** The text of a template is not valid Jinja. */
export class TemplateSyntaxError extends TemplateError {
  /** The text of the template, for showing an excerpt. */
  declare source: string | undefined;

  constructor(message: string, lineno?: number, templateName?: string, filename?: string, column?: number) {
    super(message);
    this.lineno = lineno;
    this.column = column;
    this.templateName = templateName;
    this.filename = filename;
    Object.defineProperty(this, "source", { value: undefined, configurable: true, writable: true });
  }
}

/** A template parses but cannot be compiled: an unknown filter, say, or a block defined twice. */
export class TemplateAssertionError extends TemplateSyntaxError {}

/** An `Undefined` that stands where a template's name should. */
interface UndefinedName {
  readonly undefinedMessage: string;
  failWithUndefinedError(): never;
}

function isUndefinedName(name: unknown): name is UndefinedName {
  return typeof name === "object" && name !== null && "undefinedMessage" in name;
}

function describeName(name: string | UndefinedName): string {
  return isUndefinedName(name) ? name.undefinedMessage : name;
}

/** No loader has the template. `templateName` is the template that asked for it, if one did. */
export class TemplateNotFound extends TemplateError {
  /** The names that were tried. */
  templates: readonly string[];

  /** Without a message, an undefined name throws its own error. */
  constructor(name: string | UndefinedName, message?: string | null) {
    super(message ?? (isUndefinedName(name) ? name.failWithUndefinedError() : name));
    this.templates = [describeName(name)];
  }
}

/** None of several templates was found. */
export class TemplatesNotFound extends TemplateNotFound {
  constructor(given: readonly (string | UndefinedName)[] = [], message?: string | null) {
    const names = given.map(describeName);
    super(names.at(-1) ?? "", message ?? `none of the templates given were found: ${names.join(", ")}`);
    this.templates = names;
  }
}

/** Something went wrong while rendering. It stands for Python's `TypeError`, `ValueError` and the like too. */
export class TemplateRuntimeError extends TemplateError {}

/** A template used an undefined value in a way that its `Undefined` class forbids. */
export class UndefinedError extends TemplateRuntimeError {}

/** A template tried something that the sandbox forbids. */
export class SecurityError extends TemplateRuntimeError {}

/** A filter was called with arguments that it cannot use. */
export class FilterArgumentError extends TemplateRuntimeError {}

keepNames({
  FilterArgumentError,
  SecurityError,
  TemplateAssertionError,
  TemplateError,
  TemplateNotFound,
  TemplateRuntimeError,
  TemplatesNotFound,
  TemplateSyntaxError,
  UndefinedError,
});
