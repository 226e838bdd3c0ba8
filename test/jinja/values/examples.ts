import { expect, test } from "vitest";
import { Environment, type EnvironmentOptions, TemplateRuntimeError } from "../../../src/jinja/index.js";

/** A template, or else an expression to print. */
function compile(source: string, options: EnvironmentOptions) {
  return new Environment(options).fromString(/^\{[{%]/.test(source) ? source : `{{ ${source} }}`);
}

export function render(source: string, variables = {}, options: EnvironmentOptions = {}) {
  return compile(source, options).render(variables);
}

export function renderAsync(source: string, variables = {}, options: EnvironmentOptions = {}) {
  return compile(source, { ...options, enableAsync: true }).renderAsync(variables);
}

/** One test for each source, in both kinds of render. The expected texts are those of Python's Jinja 3.1. */
export function prints(examples: Record<string, string>, variables = {}, options: EnvironmentOptions = {}) {
  for (const [source, text] of Object.entries(examples)) {
    test(source, async () => {
      expect(render(source, variables, options)).toBe(text);
      expect(await renderAsync(source, variables, options)).toBe(text);
    });
  }
}

/** One test for each source that must fail with the given message. */
export function refuses(examples: Record<string, string>, variables = {}, options: EnvironmentOptions = {}) {
  for (const [source, message] of Object.entries(examples)) {
    test(`refuses ${source}`, () => {
      expect(() => render(source, variables, options)).toThrow(TemplateRuntimeError);
      expect(() => render(source, variables, options)).toThrow(message);
    });
  }
}
