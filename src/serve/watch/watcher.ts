import { normalize } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type FSWatcher, watch } from "chokidar";
import { type Diagnostic, codeOf } from "../../sources/diagnostic.js";
import { describeSystemError } from "../../sources/system-errors.js";
import { type Scope, outermostPaths, scopeMatcher } from "./scope.js";

export interface WatchListener {
  /** A file changed, came or went. */
  onEdit(file: string, isOnlyChanged: boolean): void;
  /** A folder came or went, or may have: changes are missed until a new scope is being watched. */
  onReshape(): void;
}

/** Watches a site's sources. */
export class Watcher {
  scope: Scope | undefined;
  /** Set if the system cannot watch all of the scope. */
  warning: Diagnostic | undefined;
  private files: FSWatcher | undefined;

  constructor(private readonly listener: WatchListener) {}

  /** Watches this scope, in place of the last. */
  cover(scope: Scope): void {
    if (isDeepStrictEqual(scope, this.scope)) return;
    void this.close();
    this.scope = scope;
    this.warning = undefined;
    const matches = scopeMatcher(scope);
    const ignored = (path: string): boolean => !matches(normalize(path));
    this.files = watch(outermostPaths(scope), { ignored, ignoreInitial: true, ignorePermissionErrors: true })
      .on("all", (event, path) =>
        event.endsWith("Dir") ? this.listener.onReshape() : this.listener.onEdit(path, event === "change"),
      )
      .on("ready", () => this.listener.onReshape())
      .on("error", (error) => this.fail(error));
  }

  async close(): Promise<void> {
    await this.files?.close();
  }

  private fail(error: unknown): void {
    // Builds pass over a link that leads to itself.
    if (this.warning !== undefined || codeOf(error) === "ELOOP") return;
    const isAtLimit = ["ENOSPC", "EMFILE"].includes(codeOf(error) ?? "");
    const cause = isAtLimit ? "the system's limit on watched folders is reached" : describeSystemError(error);
    const notes = ["Set CHOKIDAR_USEPOLLING=1 to poll the files instead."];
    this.warning = { message: `some changes will go unnoticed: ${cause}`, notes };
    this.listener.onReshape();
  }
}
