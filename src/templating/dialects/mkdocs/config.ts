import { Mapping } from "../../../jinja/values/index.js";
import type { DictView } from "../../views/dict-view.js";
import { FieldObject, fieldsOf } from "./field-object.js";

const PLUGIN_FIELDS = fieldsOf<DictView>({ config: (plugin) => plugin.get("config") });

/** `config`. Its plugins are objects, as Material asks for their attributes, which a dict does not have. */
export function configOf(config: DictView): Mapping {
  const pluginsOf = (plugins: DictView): Mapping =>
    new PresentedDict(plugins, (plugin) => new FieldObject("plugin", PLUGIN_FIELDS, plugin as DictView));
  return new PresentedDict(config, (value, key) => (key === "plugins" ? pluginsOf(value as DictView) : value));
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
