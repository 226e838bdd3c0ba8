import { CORE_SCHEMA, dump } from "js-yaml";
import { checkConfigKeys } from "../sources/config-keys.js";
import { SiteError } from "../sources/diagnostic.js";
import { Field } from "../sources/field.js";
import { FOREIGN_KEYS } from "../sources/foreign-keys.js";
import { parseYaml } from "../sources/formats/yaml.js";
import { PAGE_KEYS, readPageKeys } from "../sources/page-keys.js";
import { Source } from "../sources/source.js";
import { isSection } from "./bundles.js";
import type { OldPage } from "./generator.js";
import { isKeys, type Keys } from "./keys.js";
import type { OldFolder } from "./old-folder.js";

/** A key of the author's own that means something here, or that a build warns of, is kept under this prefix. */
const SET_ASIDE = "original_";

/** site.yaml, without the settings that a build would refuse. */
export function settingsText(settings: Keys, folder: OldFolder): string {
  const usable = Object.entries(settings).filter(([name, value]) => {
    // A language counts even with no settings of its own.
    const isSet = isFilled(name === "languages" && isKeys(value) ? Object.keys(value) : value);
    const fault = isSet ? faultOf(name, value, (mapping) => checkConfigKeys(mapping, "site")) : undefined;
    if (fault !== undefined) folder.warn({ message: `${fault}, so it is not in site.yaml` });
    return isSet && fault === undefined;
  });
  // Without the key, there would be tags.
  return yaml({ ...Object.fromEntries(usable), taxonomies: settings["taxonomies"] });
}

/** A page's file. Undefined for a listing that had no file and needs none. */
export function pageText(page: OldPage, taxonomies: readonly string[], folder: OldFolder): string | undefined {
  const options = { timezone: "UTC", taxonomies, datedByName: false };
  const known = Object.entries(page.known).filter(([, value]) => isFilled(value));
  const entries = known.map(([name, value]): [string, unknown] => {
    const fault = faultOf(name, value, (mapping) => readPageKeys(mapping, options));
    if (fault === undefined) return [name, value];
    folder.note(page.path, `${fault}, so it is kept as ${SET_ASIDE}${name}`, name);
    return [SET_ASIDE + name, value];
  });
  if (page.isHtml) entries.push(["template", layoutOf(page)]);
  const reserved = [...PAGE_KEYS, ...FOREIGN_KEYS, ...taxonomies].map((name) => name.toLowerCase());
  for (const [name, value] of Object.entries(page.own ?? {})) {
    if (value !== undefined) entries.push([reserved.includes(name.toLowerCase()) ? SET_ASIDE + name : name, value]);
  }
  if (entries.length === 0 && page.body === undefined) return undefined;
  const frontMatter = entries.length === 0 ? "" : yaml(Object.fromEntries(entries));
  return `---\n${frontMatter}---\n${page.isHtml ? withoutJinja(page.body ?? "") : (page.body ?? "")}`;
}

/** An HTML page gets a layout only if it names one. */
function layoutOf(page: OldPage): string {
  if (page.name === "_index") return "index.html";
  return isSection(page) ? "section.html" : "page.html";
}

/** An HTML page is a template, and what was left of the old tags must not run as one. */
function withoutJinja(html: string): string {
  return html.replace(/\{[{%#]/g, '{{ "$&" }}');
}

function isFilled(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return isKeys(value) ? Object.values(value).some(isFilled) : value !== undefined && value !== null;
}

/** What a build would say against this key. */
function faultOf(name: string, value: unknown, check: (mapping: Field) => unknown): string | undefined {
  try {
    check(Field.root(name, parseYaml(new Source(name, yaml({ [name]: value }))), () => {}));
    return undefined;
  } catch (error) {
    if (error instanceof SiteError) return error.message;
    throw error;
  }
}

function yaml(keys: Keys): string {
  return dump(keys, { schema: CORE_SCHEMA, lineWidth: -1, noRefs: true, skipInvalid: true });
}
