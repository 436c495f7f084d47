// npm run measure:since -- [--commits N] CLONE
// Checks out each of the clone's latest commits in turn, and holds `--since` the one before against the difference of two full audits.
import { execFileSync } from "node:child_process";
import { AUDIT, commandLine, median, printTable, refuse, wholeNumber } from "./command.js";
import { measureNode } from "./process-tree.js";

const { values, positionals } = commandLine({ commits: { type: "string", default: "20" } });
const [clone] = positionals;
if (!clone) refuse("Name a clone with no changes. Its working tree is moved from commit to commit.");
const git = (...args) => execFileSync("git", args, { cwd: clone, encoding: "utf8" }).trim();
if (git("status", "--porcelain") !== "") refuse(`${clone} has changes, which would be in the way.`);

async function audit(...options) {
  const { output, wall } = await measureNode([...AUDIT, "--format", "json", ...options], clone);
  const { findings, summary } = JSON.parse(output);
  return { wall, ...summary, fingerprints: findings.map(({ fingerprint }) => fingerprint) };
}

// A commit that changes no source would flatter the median.
const count = wholeNumber(values.commits, "commits");
const commits = git(
  "rev-list",
  "--first-parent",
  `--max-count=${count + 1}`,
  "HEAD",
  "--",
  "*.js",
  "*.jsx",
  "*.ts",
  "*.tsx",
)
  .split("\n")
  .reverse();
const start = git("rev-parse", "HEAD");
const rows = [];
try {
  let before;
  for (const commit of commits) {
    git("checkout", "--quiet", "--detach", commit);
    const full = await audit();
    if (before) {
      const since = await audit("--since", before.commit);
      const added = full.fingerprints.filter((fingerprint) => !before.fingerprints.includes(fingerprint));
      const row = { Commit: commit.slice(0, 8), Lines: full.lines, Audited: since.files, New: added.length };
      rows.push({
        ...row,
        Equal: String(added) === String(since.fingerprints),
        "Full, s": full.wall.toFixed(1),
        "Since, s": since.wall.toFixed(1),
      });
      console.error(Object.values(rows.at(-1)).join(" "));
    }
    before = { commit, fingerprints: full.fingerprints };
  }
} finally {
  git("checkout", "--quiet", start);
}
printTable(rows);
const medianOf = (column) => median(rows.map((row) => Number(row[column])));
console.log(`Medians: ${medianOf("Since, s")} s with --since, and ${medianOf("Full, s")} s in full.`);
if (!rows.every(({ Equal }) => Equal)) process.exitCode = 1;
