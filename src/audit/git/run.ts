// Runs Git's plumbing, which reads objects and the index, and starts no program that a repository configures.
import { spawnSync } from "node:child_process";

/** Reading the index can start a file system monitor, and a missing object of a partial clone can start a fetch. */
const SAFEGUARDS = ["--no-pager", "-c", "core.fsmonitor=false", "-c", "protocol.allow=never"];
const ENVIRONMENT = { GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", LC_ALL: "C" };

export type Answer = { output: Buffer } | { output?: undefined; reason: string };

export function git(folder: string, args: readonly string[], input?: string): Answer {
  const { status, stdout, stderr, error } = spawnSync("git", [...SAFEGUARDS, ...args], {
    cwd: folder,
    env: { ...process.env, ...ENVIRONMENT },
    input,
    maxBuffer: Infinity,
  });
  if (status === 0) return { output: stdout };
  return {
    reason: error
      ? `git cannot be run (${error.message})`
      : stderr
          .toString()
          .trim()
          .replace(/^fatal: /, "")
          .replace(/\s+/g, " "),
  };
}

/** The entries of what a command prints with `-z`. */
export const entriesIn = (output: Buffer | undefined): string[] => output?.toString().split("\0").slice(0, -1) ?? [];
