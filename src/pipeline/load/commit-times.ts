import { resolve } from "node:path";
import type { Warn } from "../../sources/diagnostic.js";
import type { GitHistory } from "../../sources/git-history.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { SourceFile } from "../../sources/walk.js";
import { digestValue } from "../../tracking/fingerprint.js";
import { locateKeyIn } from "./key-locator.js";
import type { LoadedPages } from "./pages.js";

export interface CommitTimes extends GitHistory {
  readonly digest: number;
}

/**
 * The times of the pages' last commits. Undefined unless some page asks for them with `updated: git`.
 * @param known Those of the last build, if no commit can have come since.
 */
export async function loadCommitTimes(
  pages: LoadedPages,
  timezone: string,
  known: CommitTimes | undefined,
  warn: Warn,
): Promise<CommitTimes | undefined> {
  const asker = firstAsker(pages);
  if (asker === undefined) return undefined;
  const history = known ?? (await read(resolve(asker.file, "../".repeat(asker.name.split("/").length)), timezone));
  if (history.fault !== undefined) {
    const { cause, advice } = history.fault;
    const warning = locateKeyIn(asker, "updated", `"updated: git" leaves pages without that date, as ${cause}`);
    warn(advice === undefined ? warning : { ...warning, notes: [advice] });
  }
  return history;
}

function firstAsker(pages: LoadedPages): SourceFile | undefined {
  const asks = ({ updated, cascade }: FrontMatter): boolean => updated === "git" || cascade?.updated === "git";
  const index = pages.allRecords().findIndex(({ frontMatter }) => asks(frontMatter));
  return index < 0 ? undefined : [...pages.files.values()][index];
}

async function read(folder: string, timezone: string): Promise<CommitTimes> {
  const { readGitHistory } = await import("../../sources/git-history.js");
  const history = await readGitHistory(folder, timezone);
  return { ...history, digest: digestValue(history.times) };
}
