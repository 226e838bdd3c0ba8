import { stringArgument } from "../../values/calls/arguments.js";
import { defineFunctions, passEnvironment } from "../../values/calls/calling.js";
import { getAttribute } from "../../values/operations/lookup.js";
import { toTextKeepingMarkup } from "../../values/text/markup.js";
import { isTruthy } from "../../values/operations/truth.js";
import { isUndefined } from "../../values/undefined.js";
import type { HostEnvironment } from "../host.js";
import { prettyPrint } from "../text/pretty-print.js";

function orDefault(value: unknown, fallback: unknown = "", ifFalse?: unknown): unknown {
  return isUndefined(value) || (isTruthy(ifFalse) && !isTruthy(value)) ? fallback : value;
}

/** An attribute that exists is read through the environment, so that a sandbox has its say. */
function attr(environment: HostEnvironment, target: unknown, given: unknown): unknown {
  const name = stringArgument(given, "the attribute's name");
  if (getAttribute(target, name) !== undefined) return environment.getattr(target, name);
  return new environment.undefined({ obj: target, name });
}

/** Filters for a value of any kind. */
export const VALUE_FILTERS = defineFunctions({
  "attr(obj, name)": passEnvironment(attr),
  "default(value, default_value?, boolean?)": orDefault,
  "d(value, default_value?, boolean?)": orDefault,
  "string(s, /)": (value: unknown) => toTextKeepingMarkup(value),
  "pprint(value)": (value: unknown) => prettyPrint(value),
});
