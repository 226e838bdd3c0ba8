// What the layers above the engine need to make and read Python's values. Unlike ../index.ts, it is no public API.
export { callValue, defineFunctions, passContext, withParameters } from "./calls/calling.js";
export { Moment } from "./dates/moment.js";
export { type DateNames } from "./dates/strftime.js";
export { CalendarDate, DateTime } from "./dates/datetime.js";
export { dictGet } from "./containers/dict.js";
export { escapeHtml } from "./text/html.js";
export { toArray } from "./operations/iteration.js";
export { getItem } from "./operations/lookup.js";
export { Mapping, freezeMap, isDict, isPlainObject } from "./containers/mapping.js";
export { Markup, escapeToText } from "./text/markup.js";
export { Float, isNumeric, toDouble } from "./numbers/numbers.js";
export { BoxedString, stringOf } from "./text/strings.js";
export { type CallContext, type Keywords, TemplateObject } from "./template-object.js";
export { repr, toText } from "./operations/printing.js";
export { isTruthy } from "./operations/truth.js";
export { NamedTuple, Tuple, isList } from "./containers/tuple.js";
export { typeName } from "./operations/type-name.js";
export { checkDefined, isUndefined } from "./undefined.js";
