import { Mapping, toText } from "../../../jinja/values/index.js";
import type { DictView } from "../../views/dict-view.js";
import { FieldObject, fieldsOf } from "./field-object.js";

const PLUGIN_FIELDS = fieldsOf<DictView>({ config: (plugin) => plugin.get("config") });
const LOCALE_FIELDS = fieldsOf<string>({
  language: (code) => code.split(/[-_]/)[0],
  territory: (code) => code.split(/[-_]/)[1] ?? "",
});

/** `config`, in which the plugins and the theme's locale are objects with attributes, and all else is data. */
export function configOf(config: DictView): Mapping {
  return new PresentedDict(config, (value, key) => {
    if (key === "plugins")
      return new PresentedDict(
        value as DictView,
        (plugin) => new FieldObject("plugin", PLUGIN_FIELDS, plugin as DictView),
      );
    if (key !== "theme") return value;
    return new PresentedDict(value as DictView, (option, name) =>
      name === "locale" ? new Locale(toText(option)) : option,
    );
  });
}

class Locale extends FieldObject<string> {
  constructor(private readonly code: string) {
    super("locale", LOCALE_FIELDS, code);
  }

  override toString(): string {
    return this.code;
  }
}

class PresentedDict extends Mapping {
  constructor(
    private readonly dict: DictView,
    private readonly present: (value: unknown, key: unknown) => unknown,
  ) {
    super();
  }

  get(key: unknown): unknown {
    const value = this.dict.get(key);
    return value === undefined ? undefined : this.present(value, key);
  }

  keys(): readonly unknown[] {
    return this.dict.keys();
  }
}
