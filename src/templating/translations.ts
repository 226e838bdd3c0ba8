import type { DateNames } from "../jinja/values/index.js";
import { localesOf } from "../site/locales.js";
import type { Catalog } from "../sources/catalog.js";

export interface Message {
  readonly context?: string;
  readonly id: string;
  readonly count?: number;
}

/** Names a message in one language. Gettext, too, keeps U+0004 for setting a context apart. */
export function messageKeyOf(language: string, { context, id, count }: Message): string {
  return `${language}\u0004${count ?? ""}\u0004${context === undefined ? "" : `:${context}`}\u0004${id}`;
}

export function parseMessageKey(key: string): [language: string, message: Message] {
  const [language = "", count, context, ...id] = key.split("\u0004");
  return [
    language,
    {
      count: count ? Number(count) : undefined,
      context: context ? context.slice(1) : undefined,
      id: id.join("\u0004"),
    },
  ];
}

/** The words and date names of each language. */
export class Translations {
  private readonly dateNames = new Map<string, DateNames>();

  /** @param catalogs For each language, the site's catalog before its themes'. */
  constructor(private readonly catalogs: ReadonlyMap<string, readonly Catalog[]>) {}

  translate(language: string, { context, id, count }: Message): string | undefined {
    for (const catalog of this.catalogs.get(language) ?? []) {
      const text = catalog.translate(context, id, count);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  /** The names for a `strftime` format. Undefined for English, which `strftime` knows. */
  dateNamesOf(language: string, format: string): DateNames | undefined {
    if (language === "en" || language.startsWith("en-")) return undefined;
    // Some languages decline a month's name when a day goes with it.
    const withDay = /%[-_0^]?[de]/.test(format);
    const key = `${language} ${withDay}`;
    let names = this.dateNames.get(key);
    if (names === undefined) this.dateNames.set(key, (names = dateNamesFromIntl(localesOf(language), withDay)));
    return names;
  }
}

/** A language's name in that language: "Français". */
export function languageNameOf(language: string): string {
  const locales = localesOf(language);
  const name =
    locales.length > 1 ? new Intl.DisplayNames(locales, { type: "language" }).of(locales[0] ?? "") : undefined;
  return (name ?? language).replace(/^./u, (letter) => letter.toUpperCase());
}

function dateNamesFromIntl(locales: string[], withDay: boolean): DateNames {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locales, { ...options, timeZone: "UTC", calendar: "gregory" });
  const months = (month: "long" | "short"): string[] => {
    const [alone, inDate] = [formatter({ month }), formatter({ month, day: "numeric" })];
    return Array.from({ length: 12 }, (_, index) => {
      const day = Date.UTC(2024, index, 15);
      const declined = withDay ? inDate.formatToParts(day).find(({ type }) => type === "month")?.value : undefined;
      // Where a date has a bare number for the month, as in Japanese, the word is in the name that stands alone.
      return declined !== undefined && /\p{L}/u.test(declined) ? declined : alone.format(day);
    });
  };
  // 1 January 2024 was a Monday.
  const days = (weekday: "long" | "short"): string[] =>
    Array.from({ length: 7 }, (_, index) => formatter({ weekday }).format(Date.UTC(2024, 0, 1 + index)));
  return { months: months("long"), shortMonths: months("short"), days: days("long"), shortDays: days("short") };
}
