import { SiteError } from "../sources/diagnostic.js";

/** The time of the build, in milliseconds since the epoch. `SOURCE_DATE_EPOCH` fixes it. */
export function timeOfBuild(): number {
  const fixed = process.env["SOURCE_DATE_EPOCH"]?.trim();
  if (fixed === undefined || fixed === "") return Date.now();
  if (/^\d{1,11}$/.test(fixed)) return Number(fixed) * 1000;
  throw new SiteError({ message: `SOURCE_DATE_EPOCH must be a whole number of seconds, not "${fixed}"` });
}
