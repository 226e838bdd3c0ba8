import { TemplateRuntimeError } from "../../errors.js";
import { passEnvironment } from "../calls/calling.js";
import type { FormatSource } from "../formatting/format-string.js";
import { type Dict, isDict } from "../containers/mapping.js";
import type { MethodDeclarations } from "./method-table.js";
import { quote } from "../text/strings.js";
import { typeName } from "../operations/type-name.js";
import { checkDefined } from "../undefined.js";

/** Fields such as `{0.name}` are read through the environment, so that a sandbox sees them. */
interface FieldReader extends Pick<FormatSource, "getattr" | "getitem"> {
  readonly sandboxed: boolean;
}

function defined(value: unknown): unknown {
  checkDefined(value);
  return value;
}

/** Outside a sandbox fields follow Python's rules: a miss is an error, and a dict's items are not attributes. */
function sourceFor(environment: FieldReader, args: readonly unknown[], keywords: Dict): FormatSource {
  const checked = environment.sandboxed ? (value: unknown) => value : defined;
  return {
    args,
    keywords,
    getitem: (target, key) => checked(environment.getitem(target, key)),
    getattr(target, name) {
      if (isDict(target) && !environment.sandboxed) {
        throw new TemplateRuntimeError(`'dict' object has no attribute ${quote(name)}`);
      }
      return checked(environment.getattr(target, name));
    },
  };
}

/** `format` and `format_map` for a kind of string. */
export function formatMethods<Self>(fill: (self: Self, source: FormatSource) => unknown): MethodDeclarations<Self> {
  return {
    "format(*args, **kwargs)": passEnvironment((self: Self, environment: FieldReader, args: unknown[], kwargs: Dict) =>
      fill(self, sourceFor(environment, args, kwargs)),
    ),
    "format_map(mapping, /)": passEnvironment((self: Self, environment: FieldReader, mapping: unknown) => {
      if (!isDict(mapping)) throw new TemplateRuntimeError(`format_map() needs a dict, not ${typeName(mapping)}`);
      return fill(self, sourceFor(environment, [], mapping));
    }),
  };
}
