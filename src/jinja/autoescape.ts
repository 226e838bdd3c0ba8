import { optionsOf } from "./python-arguments.js";

export interface SelectAutoescapeOptions {
  /** `html`, `htm` and `xml` by default. */
  enabledExtensions?: readonly string[];
  disabledExtensions?: readonly string[];
  /** For templates without a name; on by default. */
  defaultForString?: boolean;
  /** For names that match neither list; off by default. */
  default?: boolean;
}

type Chooser = (name?: string | null) => boolean;

/** Makes an `autoescape` option that decides by the end of a template's name, whatever its case. */
export function selectAutoescape(options?: SelectAutoescapeOptions): Chooser;
export function selectAutoescape(enabled: readonly string[], disabled?: readonly string[]): Chooser;
export function selectAutoescape(...given: unknown[]): Chooser {
  const names = ["enabledExtensions", "disabledExtensions", "defaultForString", "default"] as const;
  const options = optionsOf(given as [SelectAutoescapeOptions?], ...names);
  const { enabledExtensions = ["html", "htm", "xml"], disabledExtensions = [] } = options;
  const { defaultForString = true, default: otherwise = false } = options;
  const matcher = (extensions: readonly string[]): ((name: string) => boolean) => {
    const endings = (typeof extensions === "string" ? [extensions] : [...extensions]).map(
      (extension) => `.${extension.replace(/^\.+/, "").toLowerCase()}`,
    );
    return (name) => endings.some((ending) => name.toLowerCase().endsWith(ending));
  };
  const [isEnabled, isDisabled] = [matcher(enabledExtensions), matcher(disabledExtensions)];
  return (name) => {
    if (name === undefined || name === null) return defaultForString;
    return isEnabled(name) || (!isDisabled(name) && otherwise);
  };
}
