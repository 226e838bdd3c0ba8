import { keepNames } from "../class-names.js";
import type { Environment } from "../environment.js";
import { optionsOf } from "../python-arguments.js";
import * as nodes from "../syntax/nodes.js";
import type { Parser } from "../syntax/parser.js";
import type { HostFunction } from "../values/calls/calling.js";
import { bindTo } from "../values/operations/host-members.js";
import { Extension } from "./extension.js";
import { GETTEXT_ALIAS, GETTEXT_FUNCTIONS, newstyle, NULL_TRANSLATIONS, type Translations } from "./gettext.js";
import { parseTrans } from "./trans-tag.js";

export interface InstallOptions {
  /** Whether the functions fill in placeholders from keywords. Left out, `newstyleGettext` stays as it is. */
  newstyle?: boolean;
}

/** A call's line, its function, and its argument or arguments; null stands for one that is not a string literal. */
export type ExtractedMessage = [lineno: number, functionName: string, message: string | null | (string | null)[]];

/** What the i18n extension adds to its environment. */
export interface I18nMethods {
  installGettextTranslations(translations: Translations, options?: InstallOptions): void;
  installGettextCallables(
    gettext: Translations["gettext"],
    ngettext: Translations["ngettext"],
    options?: InstallOptions & Pick<Translations, "pgettext" | "npgettext">,
  ): void;
  /** Installs functions that leave every message as it is. */
  installNullTranslations(options?: InstallOptions): void;
  uninstallGettextTranslations(): void;
  extractTranslations(source: string | nodes.Template, functionNames?: readonly string[]): Generator<ExtractedMessage>;
}

const METHODS: I18nMethods & ThisType<Environment> = {
  installGettextTranslations(translations, ...options) {
    this.newstyleGettext = optionsOf(options, "newstyle").newstyle ?? this.newstyleGettext;
    for (const name of GETTEXT_FUNCTIONS) {
      const translate = bindTo(translations, Reflect.get(translations, name)) as HostFunction | undefined;
      this.globals[name] = translate && this.newstyleGettext ? newstyle(name, translate) : translate;
    }
  },

  installGettextCallables(gettext, ngettext, ...given) {
    const options = optionsOf(given, "newstyle", "pgettext", "npgettext");
    this.installGettextTranslations({ ...options, gettext, ngettext }, options);
  },

  installNullTranslations(options) {
    this.installGettextTranslations(NULL_TRANSLATIONS as Translations, options);
  },

  uninstallGettextTranslations() {
    for (const name of GETTEXT_FUNCTIONS) Reflect.deleteProperty(this.globals, name);
  },

  *extractTranslations(source, functionNames = ["_", ...GETTEXT_FUNCTIONS]) {
    for (const call of (typeof source === "string" ? this.parse(source) : source).findAll(nodes.Call)) {
      if (!(call.node instanceof nodes.Name) || !functionNames.includes(call.node.name)) continue;
      const strings = [...call.args, ...call.kwargs, call.dynArgs, call.dynKwargs]
        .filter((argument) => argument !== null)
        .map((argument) =>
          argument instanceof nodes.Const && typeof argument.value === "string" ? argument.value : null,
        );
      yield [call.lineno, call.node.name, strings.length === 1 ? strings[0]! : strings];
    }
  },
};

/** `{% trans %}`, `_`, and the methods that install translations. */
export class InternationalizationExtension extends Extension {
  override readonly tags = ["trans"];

  constructor(environment: Environment) {
    super(environment);
    environment.globals._ = GETTEXT_ALIAS;
    environment.extend({ ...METHODS, newstyleGettext: false });
  }

  override cacheKey(): string {
    return String(this.environment.newstyleGettext);
  }

  override parse(parser: Parser): nodes.Stmt[] {
    const { newstyleGettext, policies } = this.environment;
    return parseTrans(parser, { newstyle: newstyleGettext, trimmed: policies["ext.i18n.trimmed"] });
  }
}

keepNames({ InternationalizationExtension });
