import { TemplateRuntimeError } from "../../jinja/index.js";
import { DateTime, Moment, isUndefined, repr, stringOf, toText } from "../../jinja/values/index.js";
import { DateFault, momentOf, parseDate } from "../../sources/dates.js";
import type { TemplateHost } from "../host.js";

const DEFAULT_FORMAT = "%Y-%m-%d";

/** The `date` filter: strftime, with the names of months and days in the page's language. No date gives no text. */
export function formatDate({ snapshot, scope }: TemplateHost, value: unknown, format: unknown): string {
  if (value === null || value === "") return "";
  // Printing it is what makes a strict undefined fail.
  if (isUndefined(value)) return toText(value);
  const pattern = format === null || isUndefined(format) ? DEFAULT_FORMAT : toText(format);
  const names = snapshot.translations.dateNamesOf(scope.edition.config.language, pattern);
  return momentFrom(value, snapshot.site.config.timezone).strftime(pattern, names);
}

function momentFrom(value: unknown, timezone: string): Moment {
  if (value instanceof Moment) return value;
  if (value instanceof Date) return new DateTime(value.getTime(), 0);
  const text = stringOf(value);
  if (text === undefined) throw new TemplateRuntimeError(`the date filter needs a date, not ${repr(value)}`);
  try {
    return new DateTime(...momentOf(parseDate(text), timezone));
  } catch (error) {
    throw error instanceof DateFault ? new TemplateRuntimeError(`"${text}" ${error.message}`) : error;
  }
}
