import type { Warn } from "../diagnostic.js";
import type { Source } from "../source.js";
import { parseJson } from "./json.js";
import { parseToml } from "./toml.js";
import type { Tree } from "./tree.js";
import { parseYaml } from "./yaml.js";

/** The parser for each format of keys and values, by its file extension. */
export const STRUCTURED_FORMATS: ReadonlyMap<string, (source: Source, warn: Warn) => Tree> = new Map([
  [".yaml", parseYaml],
  [".yml", parseYaml],
  [".toml", parseToml],
  [".json", parseJson],
]);
