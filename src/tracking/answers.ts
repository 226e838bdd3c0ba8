import type { LookupKind } from "../templating/lookups.js";
import type { Subject } from "./questions.js";
import type { Respondent } from "./read-log.js";
import type { Renderer } from "../templating/renderer.js";
import type { ValuePath } from "../templating/views/dict-view.js";
import { digestValue } from "./fingerprint.js";
import { dependsOnBody } from "../templating/views/page-view.js";

/** The digest of a question's answer in the site as it is now. NaN if its subject is gone or cannot be read. */
export function answerTo(renderer: Renderer, subject: Subject, field: string): number {
  try {
    const respondent = respondentFor(renderer, subject);
    return respondent === undefined ? Number.NaN : digestValue(respondent.answer(field));
  } catch {
    // The outputs that asked are rendered again, and meet the fault where it can be reported.
    return Number.NaN;
  }
}

/** Whether the answer stays the same for as long as the settings, the data and all front matter and file names do. */
export function dependsOnlyOnModel({ kind }: Subject, field: string): boolean {
  return kind === "page" ? !dependsOnBody(field) : kind === "value";
}

function respondentFor({ views, lookups, snapshot }: Renderer, { kind, name }: Subject): Respondent | undefined {
  switch (kind) {
    case "page":
      return views.view(snapshot.site.page(name));
    case "value":
      return views.dictAt(JSON.parse(name) as ValuePath);
    case "lookup":
      return lookups.respondent(name as LookupKind);
    case "now":
      return views.now;
  }
}
