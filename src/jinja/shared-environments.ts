/* The environments behind `new Template(source, options)`: as in Jinja, one for each set of options. */
import type { Environment } from "./environment.js";
import { DEFAULT_SETTINGS, type EnvironmentOptions, settingsFrom } from "./options.js";

const MAX_KEPT = 10;

/** Newest first. */
const kept: { key: readonly unknown[]; environment: Environment }[] = [];

export function sharedEnvironment(environmentClass: typeof Environment, options: EnvironmentOptions): Environment {
  const key = [
    environmentClass,
    ...Object.values(settingsFrom(options, DEFAULT_SETTINGS)),
    ...(options.extensions ?? []),
  ];
  const found = kept.find(
    (entry) => entry.key.length === key.length && entry.key.every((part, index) => part === key[index]),
  );
  if (found) return found.environment;
  const environment = Object.assign(new environmentClass(options), { shared: true });
  kept.unshift({ key, environment });
  kept.splice(MAX_KEPT);
  return environment;
}

/** Forgets the environments that templates made with `new Template(source)` share. */
export function clearCaches(): void {
  kept.length = 0;
}
