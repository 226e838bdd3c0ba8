import { checkConfigKeys } from "./config-keys.js";
import type { Field } from "./field.js";
import { closest } from "./suggest.js";
import type { ValueMap } from "./value.js";

const THEME_KEYS = ["extends", "defaults", "dialect"];
/** These tell people about the theme, and nobody expects them to do anything. */
const ABOUT_THEME =
  /^(?:name|description|version|authors?|licen[cs]e(?:_?link)?|homepage|repo(?:sitory)?|demo(?:site)?|screenshots?|tags|keywords|features|original|min_version)$/i;
const WORDS_FOR_PARENT = /^(?:inherits?(?:_from)?|parent(?:_theme)?|base(?:_theme)?|theme)$/i;

export function checkDefaults(defaults: Field): ValueMap {
  const misplaced = defaults.fields().find(({ name }) => name.toLowerCase() === "extends");
  misplaced?.warnAtKey('"extends" names no parent under "defaults"', "Move it to the start of its line.");
  return checkConfigKeys(defaults, "theme");
}

/** For a key at the top of theme.yaml that is not one of its own. */
export function warnOfStrayKey(field: Field): void {
  const { name } = field;
  if (ABOUT_THEME.test(name)) return;
  const meant = WORDS_FOR_PARENT.test(name) ? "extends" : closest(name, THEME_KEYS);
  if (meant !== undefined) field.warnAtKey(`"${name}" is not a known setting; did you mean "${meant}"?`);
  else field.warnAtKey(`"${name}" has no effect here`, 'A theme\'s settings for the site go under "defaults".');
}
