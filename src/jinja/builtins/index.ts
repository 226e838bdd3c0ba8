import type { HostFunction } from "../values/calls/calling.js";
import { AGGREGATE_FILTERS } from "./filters/aggregates.js";
import { HTML_FILTERS } from "./filters/html.js";
import { NUMBER_FILTERS } from "./filters/numbers.js";
import { SELECTION_FILTERS } from "./filters/selection.js";
import { SEQUENCE_FILTERS } from "./filters/sequences.js";
import { SORTING_FILTERS } from "./filters/sorting.js";
import { TEXT_FILTERS } from "./filters/text.js";
import { VALUE_FILTERS } from "./filters/values.js";
import { GLOBALS } from "./globals.js";
import { TESTS } from "./tests.js";

export { safeRange } from "./globals.js";
export { defaultPolicies, type Policies } from "./policies.js";

export function defaultFilters(): Record<string, HostFunction> {
  return {
    ...AGGREGATE_FILTERS,
    ...HTML_FILTERS,
    ...NUMBER_FILTERS,
    ...SELECTION_FILTERS,
    ...SEQUENCE_FILTERS,
    ...SORTING_FILTERS,
    ...TEXT_FILTERS,
    ...VALUE_FILTERS,
  };
}

export function defaultTests(): Record<string, HostFunction> {
  return { ...TESTS };
}

export function defaultGlobals(): Record<string, unknown> {
  return { ...GLOBALS };
}
