import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { runInProcess } from "./in-process.js";

export const root = path.resolve(import.meta.dirname, "../../..");
export const cli = path.join(root, "dist/bundle/cli.js");

export const SWALLOWED = "fallible/no-swallowed-error";

/** A function whose only fault is one swallowed error, at column 5 of its fourth line. */
export const faulty = (name = "save", call = "write(data)") =>
  `export function ${name}(data) {\n  try {\n    ${call};\n  } catch {}\n}\n`;

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
}

/** A folder with these files, which lasts as long as the test. */
export function project(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fallible-audit-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  write(folder, files);
  return folder;
}

export const read = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");

function runAsProcess(cwd, args, env) {
  const options = { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], options);
  return { status, stdout, stderr };
}

function commandOn(run) {
  const fallible = (cwd, args, env = {}) => run(cwd, args, { PATH: process.env.PATH, ...env });

  /** The JSON report, with the exit code and each finding's `file:line:column`. */
  function audit(cwd, ...args) {
    const { status, stdout, stderr } = fallible(cwd, ["audit", "--format", "json", ...args]);
    if (stdout === "") throw new Error(`The audit gave no report: ${stderr}`);
    const report = JSON.parse(stdout);
    return {
      ...report,
      status,
      files: [...new Set(report.findings.map(({ file }) => file))],
      places: report.findings.map(({ file, line, column }) => `${file}:${line}:${column}`),
    };
  }
  return { fallible, audit };
}

/** The command as users start it. Each feature has a test that goes this way. */
export const spawned = commandOn(runAsProcess);

/** The same code with no new process, for the many variations, unless `SPAWN=1` asks for one. */
export const { fallible, audit } = process.env.SPAWN ? spawned : commandOn(runInProcess);

/** Runs Git with no configuration but the repository's own. */
export function git(cwd, ...args) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1" };
  return execFileSync("git", [...identity, ...args], { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

export function commit(cwd, files = {}) {
  write(cwd, files);
  git(cwd, "add", "--all");
  git(cwd, "commit", "--allow-empty", "--message", "Change");
}

/** A repository whose branch `main` has these files, with another branch checked out. */
export function repository(files) {
  const cwd = project();
  git(cwd, "init", "--initial-branch", "main");
  commit(cwd, files);
  git(cwd, "switch", "--create", "work");
  return cwd;
}
