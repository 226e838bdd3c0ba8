// What the layers above need of the engine beyond its API and its values. Like values/index.ts, it is not public.
export { lipsumWith } from "./builtins/text/lorem-ipsum.js";
export { type Limit, LimitError, type Limits, withLimits } from "./values/meter.js";
