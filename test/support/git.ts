import { execFileSync } from "node:child_process";

/** Runs git without the user's own settings, as if at noon on `day`. */
export function git(cwd, args, day = "2020-01-01") {
  const time = `${day}T12:00:00Z`;
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1", GIT_AUTHOR_DATE: time, GIT_COMMITTER_DATE: time };
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  execFileSync("git", [...identity, ...args], { cwd, env, stdio: "pipe" });
}

/** Commits all that is below `path`, in a new repository if `cwd` has none. */
export function commit(cwd, day, path = "content") {
  git(cwd, ["init"]);
  git(cwd, ["add", "--all", path]);
  git(cwd, ["commit", "--allow-empty", "--message", day], day);
}
