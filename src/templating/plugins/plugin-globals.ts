import { digestValue } from "../../tracking/fingerprint.js";
import type { Lookup } from "../../tracking/lookups.js";
import type { SiteEnvironment } from "../environment.js";

/**
 * The values that plugins make globals of. Templates read them with no view between, and they may be live, as
 * `process.env` is, so each read is recorded. One that has no fingerprint is thereby volatile.
 */
export class PluginGlobals implements Lookup<unknown> {
  private readonly getters = new Map<string, () => unknown>();

  constructor(private readonly environment: SiteEnvironment) {}

  /** Runs a plugin's code, and takes on the globals that it sets. */
  async around<T>(work: () => Promise<T>): Promise<T> {
    const before = Object.getOwnPropertyDescriptors(this.environment.globals);
    try {
      return await work();
    } finally {
      for (const [name, now] of Object.entries(Object.getOwnPropertyDescriptors(this.environment.globals))) {
        const isNew = (["value", "get"] as const).some((part) => !Object.is(now[part], before[name]?.[part]));
        if (isNew && now.configurable === true && typeof now.value !== "function") this.record(name, now);
      }
    }
  }

  answer(name: string): unknown {
    return this.getters.get(name)?.();
  }

  describeChange(name: string): string {
    return `a plugin's global ${name} changed, or cannot be compared`;
  }

  /** Gives a test of whether the lists and dicts among them still hold what they do now. */
  sample(): () => boolean {
    const digests = (): string =>
      [...this.getters.keys()]
        .flatMap((name) => (this.holdsContainer(name) ? digestValue(this.answer(name)) : []))
        .join();
    const before = digests();
    return () => digests() === before;
  }

  private holdsContainer(name: string): boolean {
    const value = this.answer(name);
    return typeof value === "object" && value === this.answer(name);
  }

  private record(name: string, descriptor: PropertyDescriptor): void {
    const { environment, getters } = this;
    getters.set(name, () =>
      descriptor.get === undefined ? descriptor.value : descriptor.get.call(environment.globals),
    );
    Object.defineProperty(environment.globals, name, {
      enumerable: true,
      get: () => {
        if (environment.hasHost) environment.host.lookups.note("global", name);
        return this.answer(name);
      },
      set(value: unknown) {
        getters.set(name, () => value);
      },
    });
  }
}
