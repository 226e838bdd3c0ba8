import { TemplateError, type TemplateFrame, TemplateNotFound, type TemplatePosition } from "../../jinja/index.js";
import { placeInFile } from "../../sources/body-text.js";
import { type Diagnostic, SiteError, diagnosticAt, messageOf } from "../../sources/diagnostic.js";
import { didYouMean } from "../../sources/suggest.js";
import type { Renderer } from "../renderer.js";
import { writtenTemplateName } from "./template-files.js";

const MOST_STEPS = 8;

/** What to tell the user of anything thrown by a render. It has no path if no template had begun. */
export function describeRenderError(error: unknown, renderer: Renderer): Diagnostic {
  if (error instanceof SiteError) return error.diagnostic;
  if (!(error instanceof TemplateError)) return { message: messageOf(error) };
  if (error.cause instanceof SiteError) return error.cause.diagnostic;
  const message = causeOf(error, renderer);
  const [last] = error.chain;
  if (last?.kind === "extends" && last.name === last.templateName && /recursion/.test(message)) {
    const name = writtenTemplateName(last.name ?? "");
    return placeOf(
      last,
      renderer,
      `${name} extends itself; to extend the one that it overrides, write "!theme/${name}"`,
    );
  }
  // Which layout first asked for a page's text has no bearing on a fault in that text.
  const entry = error.chain.findIndex(({ kind, name }) => kind === "call" && name !== "caller");
  const steps = error.chain.slice(0, entry < 0 ? undefined : entry).map((frame) => describeStep(frame, renderer));
  const hidden = steps.length - MOST_STEPS;
  const shown = hidden > 1 ? steps.toSpliced(MOST_STEPS - 2, hidden, `… ${hidden} more steps`) : steps;
  const notes = shown.concat(renderer.engines.dialect?.explain?.(message) ?? []);
  return { ...placeOf(error, renderer, message), ...(notes.length > 0 && { notes }) };
}

/** The message for a template that no layer has. */
export function describeMissingTemplate(names: readonly string[], known: readonly string[]): string {
  const written = names.map(writtenTemplateName);
  if (written.length === 0) return "no template was named";
  const [first = ""] = written;
  const slip = known.includes(`${first}.html`) ? `; did you mean "${first}.html"?` : didYouMean(first, known);
  const advice = slip || (first.startsWith("!") ? "" : `; create templates/${first}`);
  return `there is no template ${written.map((name) => `"${name}"`).join(" or ")} in the site or its theme${advice}`;
}

function causeOf(error: TemplateError, { snapshot, engines }: Renderer): string {
  if (error instanceof TemplateNotFound) return describeMissingTemplate(error.templates, snapshot.templates.names());
  const [, kind, name] = /^No (filter|test) named '([^']*)'/.exec(error.message) ?? [];
  if (name === undefined) return error.message;
  const known = Object.keys(kind === "filter" ? engines.environment.filters : engines.environment.tests);
  return `no ${kind} named '${name}'${didYouMean(name, known)}`;
}

/** A position in a template as one in its file, where front matter may come first. */
export function placeOf(position: TemplatePosition, renderer: Renderer, message: string): Diagnostic {
  const { templateName, filename: path, lineno, column = 1 } = position;
  if (path === undefined || lineno === undefined) return { message, path };
  const page = renderer.pageTexts.get(path);
  if (page === undefined) {
    return diagnosticAt(
      path,
      renderer.snapshot.templates.load(templateName ?? "")?.text ?? "",
      lineno,
      column,
      message,
    );
  }
  const body = renderer.snapshot.bodies.text(page);
  return placeInFile(diagnosticAt(path, body.text, lineno, column, message), body, lineno - 1);
}

function describeStep(frame: TemplateFrame, renderer: Renderer): string {
  const { path, line } = placeOf(frame, renderer, "");
  const from = path === undefined ? "front matter" : `${path}${line === undefined ? "" : `:${line}`}`;
  const name = writtenTemplateName(frame.name ?? "a template");
  const steps: Record<TemplateFrame["kind"], string> = {
    include: `in ${name}, included from ${from}`,
    import: `in ${name}, imported from ${from}`,
    extends: `in ${name}, extended from ${from}`,
    block: `in block ${name}, placed at ${from}`,
    macro: `in macro ${name}, called from ${from}`,
    call: `in a call block, entered from ${from}`,
  };
  return steps[frame.kind];
}
