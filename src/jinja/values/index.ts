// What the layers above the engine need to make and read Python's values. Unlike ../index.ts, it is no public API.
export { callValue, defineFunctions, passContext, withParameters } from "./calling.js";
export { Moment } from "./dates/moment.js";
export { type DateNames } from "./dates/strftime.js";
export { CalendarDate, DateTime } from "./datetime.js";
export { dictGet } from "./dict.js";
export { escapeHtml } from "./html.js";
export { toArray } from "./iteration.js";
export { getItem } from "./lookup.js";
export { Mapping, freezeMap, isDict, isPlainObject } from "./mapping.js";
export { Markup, escapeToText } from "./markup.js";
export { Float, isNumeric, toDouble } from "./numbers.js";
export { BoxedString, stringOf } from "./strings.js";
export { type CallContext, type Keywords, TemplateObject } from "./template-object.js";
export { repr, toText } from "./text.js";
export { isTruthy } from "./truth.js";
export { NamedTuple, Tuple, isList } from "./tuple.js";
export { typeName } from "./type-name.js";
export { checkDefined, isUndefined } from "./undefined.js";
