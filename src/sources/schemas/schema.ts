import type * as Draft7 from "ajv";
import type * as Draft2020 from "ajv/dist/2020.js";
import type * as Formats from "ajv-formats/dist/formats.js";
import { SiteError, type Warn, messageOf } from "../diagnostic.js";
import { type Tree, valueOfNode } from "../formats/tree.js";
import { parseYaml } from "../formats/yaml.js";
import { lazyLibrary } from "../lazy.js";
import { dataSource } from "../source.js";
import { type Breach, breachesOf } from "./breaches.js";
import { type Steps, diagnosticIn, isObject, jsonOf } from "./json-value.js";
import { faultsIn, isSchema, partsOf, regExpOf } from "./keywords.js";

const draft7 = lazyLibrary<typeof Draft7>("ajv");
const draft2020 = lazyLibrary<typeof Draft2020>("ajv/dist/2020.js");
const formats = lazyLibrary<typeof Formats>("ajv-formats/dist/formats.js");

/** Undefined if the file holds something other than a JSON Schema. */
export function parseSchema(text: string, path: string, warn: Warn): Schema | undefined {
  const tree = parseYaml(dataSource(path, text));
  const rules = jsonOf(valueOfNode(tree.root, tree.source, warn));
  return isSchema(rules) ? new Schema(rules, tree) : undefined;
}

export class Schema {
  /** The keys that it names, at any depth. */
  readonly keys: ReadonlySet<unknown>;
  private readonly validate: Draft7.ValidateFunction;
  private validateTable: Draft7.ValidateFunction | undefined;

  constructor(
    private readonly rules: Record<string, unknown>,
    private readonly tree: Tree,
  ) {
    this.validate = this.compile(false);
    this.keys = new Set(
      [...partsOf(rules)].flatMap(([{ properties, required }]) => [
        ...(isObject(properties) ? Object.keys(properties) : []),
        ...(Array.isArray(required) ? (required as unknown[]) : []),
      ]),
    );
  }

  get path(): string {
    return this.tree.source.path;
  }

  /**
   * @param whole What to call the value in messages.
   * @param isTable Whether it is all text, which then counts as a number or a flag where it spells one.
   */
  breachesBy(value: unknown, whole: string, isTable = false): Breach[] {
    const validate = isTable ? (this.validateTable ??= this.compile(true)) : this.validate;
    try {
      return validate(value) ? [] : breachesOf(validate.errors ?? [], whole);
    } catch (error) {
      throw this.faultOf(error);
    }
  }

  private compile(coerceTypes: boolean): Draft7.ValidateFunction {
    // Without these two, the library neither looks for another schema nor gives a promise.
    const { $schema, $async: _, ...rules } = this.rules;
    const Library = /draft-0[467]/.test(String($schema)) ? draft7().Ajv : draft2020().Ajv2020;
    const known = knownFormats();
    const library = new Library({
      allErrors: true,
      verbose: true,
      strict: false,
      logger: false,
      ownProperties: true,
      validateSchema: false,
      coerceTypes,
      // In binary, 19.99 / 0.01 is not quite whole.
      multipleOfPrecision: 6,
      formats: known,
      code: { optimize: false, regExp: Object.assign((pattern: string) => regExpOf(pattern), { code: "" }) },
    });
    const [fault] = faultsIn(rules, Object.keys(known));
    if (fault !== undefined) throw this.error(fault.steps, fault.message);
    if (library.validateSchema(rules) !== true) {
      const [first] = breachesOf(library.errors ?? [], "it");
      throw this.error(first?.steps ?? [], first?.message ?? "");
    }
    try {
      return library.compile(rules);
    } catch (error) {
      throw this.faultOf(error);
    }
  }

  private faultOf(error: unknown): SiteError {
    const missing = isObject(error) ? error["missingRef"] : undefined;
    const references = [...partsOf(this.rules)].filter(([{ $ref }]) => $ref !== undefined);
    const [part, steps = []] =
      references.find(([{ $ref }]) => String(missing).endsWith(String($ref))) ?? references[0] ?? [];
    if (part === undefined || (missing === undefined && !(error instanceof RangeError))) {
      return this.error([], messageOf(error));
    }
    const fault = missing === undefined ? "leads round in a circle" : "leads to nothing in this file";
    return this.error([...steps, "$ref"], `"${String(part["$ref"])}" ${fault}`);
  }

  private error(steps: Steps, message: string): SiteError {
    return new SiteError(diagnosticIn(this.tree, steps, `faulty schema: ${message}`));
  }
}

/** People write times without a zone, and a page's midnight cannot be told from its day. */
function knownFormats(): Record<string, Draft7.Format> {
  const { fullFormats } = formats();
  const passes = (name: "date" | "iso-date-time", text: string): boolean =>
    (fullFormats[name] as { validate(text: string): boolean }).validate(text);
  const dateTime = (text: string): boolean => passes("date", text) || passes("iso-date-time", text);
  // The standard's formats for international text, which the library does not have.
  const unchecked = { iri: true, "iri-reference": true, "idn-email": true, "idn-hostname": true } as const;
  return { ...fullFormats, ...unchecked, time: fullFormats["iso-time"], "date-time": dateTime };
}
