import { execFile } from "node:child_process";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { promisify } from "node:util";
import { type Moment, offsetAt } from "./dates.js";
import { codeOf } from "./diagnostic.js";

/** When the files of a folder were last committed. */
export interface GitHistory {
  /** By name within the folder. */
  readonly times: ReadonlyMap<string, Moment>;
  /** Why some files have no time, and what to do about it. */
  readonly fault?: { readonly cause: string; readonly advice?: string };
  /** Files that change when the history does. They need not exist. */
  readonly historyFiles: readonly string[];
}

const LOG = [
  // The user's settings must neither change the form of the output nor have git run another program.
  ..."-c core.fsmonitor=false -c diff.relative=false -c log.showSignature=false -c log.follow=false".split(" "),
  ..."--literal-pathspecs log -z --name-only --no-renames --no-color --root".split(" "),
  // A merge counts for the files that differ from all its parents'.
  "-c",
  // No file's name starts with a slash. With no refs to show, %D is "grafted" where a shallow clone ends.
  "--decorate-refs=refs/none",
  "--format=/%at %D",
];

/** Reads the whole history of a folder in one call to git. */
export async function readGitHistory(folder: string, timezone: string): Promise<GitHistory> {
  const real = realpathSync.native(folder);
  const top = topOfRepository(real);
  const historyFiles = ["logs/HEAD", "reftable/tables.list", "shallow"].map((name) =>
    join(gitFolderOf(top ?? dirname(real)), name),
  );
  const times = new Map<string, Moment>();
  if (top === undefined) return { times, historyFiles, fault: { cause: "the site is not in a git repository" } };
  const prefix = relative(top, real).replaceAll(sep, "/");
  let log: string;
  try {
    // A git hook that builds the site passes on paths that hold only in its own working folder.
    const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined };
    const options = { cwd: top, env, maxBuffer: Infinity, windowsHide: true };
    log = (await promisify(execFile)("git", [...LOG, "--", prefix || "."], options)).stdout;
  } catch (error) {
    return { times, historyFiles, fault: { cause: describeFailure(error) } };
  }
  const skipped = prefix === "" ? 0 : prefix.normalize("NFC").length + 1;
  let moment: Moment | undefined;
  let isShallow = false;
  for (const record of log.split("\0")) {
    if (record.startsWith("/")) {
      const time = Number.parseInt(record.slice(1)) * 1000;
      // The commit where a shallow clone ends seems to add every file.
      moment = record.includes("grafted") ? undefined : [time, offsetAt(time, timezone)];
      isShallow ||= moment === undefined;
    } else if (moment !== undefined && record !== "") {
      const name = record.replace(/^\n/, "").normalize("NFC").slice(skipped);
      if (!times.has(name)) times.set(name, moment);
    }
  }
  const advice = 'Run "git fetch --unshallow". On GitHub Actions, give the checkout "fetch-depth: 0".';
  const fault = { cause: "this git clone is shallow, and lacks the older commits", advice };
  return { times, historyFiles, fault: isShallow ? fault : undefined };
}

function topOfRepository(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : topOfRepository(dirname(folder));
}

/** In a submodule or a linked work tree, `.git` is a file that names the folder. */
function gitFolderOf(top: string): string {
  const path = join(top, ".git");
  if (statSync(path, { throwIfNoEntry: false })?.isFile() !== true) return path;
  return resolve(top, readFileSync(path, "utf8").replace("gitdir:", "").trim());
}

function describeFailure(error: unknown): string {
  if (codeOf(error) === "ENOENT") return "git is not installed";
  const { stderr = "" } = error as { stderr?: string };
  return `git says "${stderr.trim().split("\n", 1)[0] ?? ""}"`;
}
