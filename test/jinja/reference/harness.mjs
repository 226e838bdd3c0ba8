// Puts one case to our engine, or many to Python's Jinja. `oracle.py` sets its environment up in the same way.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";

const FINALIZERS = { blank: (value) => value ?? "" };

export const RENDERERS = {
  render: (template, context) => template.render(context),
  generate: (template, context) => [...template.generate(context)].join(""),
  renderAsync: (template, context) => template.renderAsync(context),
};

export function askPython(cases) {
  const oracle = fileURLToPath(new URL("oracle.py", import.meta.url));
  return JSON.parse(execFileSync("python3", [oracle], { input: JSON.stringify(cases), maxBuffer: 2 ** 30 }));
}

/** A function that shows its positional arguments. */
function makeEcho(jinja, env) {
  return jinja.withParameters(["*args", "**kwargs"], (args) => `echo${env.callFilter("string", args)}`);
}

function environmentFor(jinja, { templates, options: given = {}, passThrough = [], echo = [] }, enableAsync) {
  const { class: className = "Environment", newstyle = false, ...options } = given;
  const env = new jinja[className]({
    ...options,
    enableAsync,
    loader: new jinja.DictLoader(templates),
    extensions: ["do", "loopcontrols", "i18n"],
    undefined: jinja[options.undefined ?? "Undefined"],
    finalize: FINALIZERS[options.finalize],
    autoescape: options.autoescape === "select" ? jinja.selectAutoescape() : options.autoescape,
  });
  env.installNullTranslations({ newstyle });
  for (const name of passThrough) env.filters[name] = (value) => value;
  for (const name of echo) env.globals[name] = makeEcho(jinja, env);
  return env;
}

/** `jinja` is the engine's module, from the sources or from a build. */
export async function askEngine(jinja, testCase, renderer = "render") {
  const { templates, entry = "main", context = {}, ask } = testCase;
  const env = environmentFor(jinja, testCase, renderer === "renderAsync");
  const copy = JSON.parse(JSON.stringify(context), (_key, value) => {
    if (value?.$echo) return makeEcho(jinja, env);
    if (value?.$tuple) return new jinja.Tuple(value.$tuple);
    if (value?.$list) return Object.assign(value.$list, value);
    return value?.$date ? new Date(value.$date) : value;
  });
  try {
    if (ask === "tokens") return { output: [...env.lex(templates[entry])] };
    if (ask === "variables")
      return {
        output: [...jinja.findUndeclaredVariables(env.parse(templates[entry]))].sort((a, b) => (a < b ? -1 : 1)),
      };
    return { output: await RENDERERS[renderer](env.getTemplate(entry), copy) };
  } catch (error) {
    const line = error instanceof jinja.TemplateSyntaxError ? { lineno: error.lineno } : {};
    return { error: error.name, ...line, message: error.message };
  }
}

/** The part of an answer that has to agree. Messages may differ. */
export function verdict({ message: _message, ...answer }) {
  return answer;
}

/** The first way of rendering that disagrees with Python's answer, if any does. */
export async function differenceFrom(jinja, testCase, python) {
  for (const renderer of Object.keys(RENDERERS)) {
    const ours = await askEngine(jinja, testCase, renderer);
    if (!isDeepStrictEqual(verdict(ours), verdict(python))) return { renderer, python, ours };
  }
  return undefined;
}
