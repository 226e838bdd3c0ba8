/** How `tojson` writes. The names and defaults are those of Python's `json.dumps`. */
export interface JsonOptions {
  sort_keys?: boolean;
  /** A number of spaces, or the text of one level. Without it, all is on one line. */
  indent?: number | string | null;
  /** What follows an item, and what follows a key. */
  separators?: readonly [item: string, key: string] | null;
  ensure_ascii?: boolean;
  allow_nan?: boolean;
  skipkeys?: boolean;
  /** Gives a stand-in for a value that JSON has no form for. */
  default?: ((value: unknown) => unknown) | null;
}

/** Settings that filters and extensions read while rendering, under Jinja's names. Extensions may add their own. */
export interface Policies {
  [name: string]: unknown;
  /** How far beyond its length `truncate` lets a text go. */
  "truncate.leeway": number;
  /** Always part of the `rel` of a link that `urlize` makes. */
  "urlize.rel": string | null;
  "urlize.target": string | null;
  /** Further prefixes, such as `"tel:"`, that `urlize` links. */
  "urlize.extra_schemes": readonly string[] | null;
  /** Replaces the JSON writer behind `tojson`. Its result is still made safe for HTML. */
  "json.dumps_function": ((value: unknown, options: JsonOptions) => string) | null;
  "json.dumps_kwargs": JsonOptions;
  /** Makes every `{% trans %}` block `trimmed`. */
  "ext.i18n.trimmed": boolean;
}

export function defaultPolicies(): Policies {
  return {
    "truncate.leeway": 5,
    "urlize.rel": "noopener",
    "urlize.target": null,
    "urlize.extra_schemes": null,
    "json.dumps_function": null,
    "json.dumps_kwargs": { sort_keys: true },
    "ext.i18n.trimmed": false,
  };
}
