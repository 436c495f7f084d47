import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const root = path.resolve(import.meta.dirname, "../../..");
export const cli = path.join(root, "dist/src/audit/cli.js");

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

export function fallible(cwd, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** The JSON report, with the exit code and each finding's `file:line:column`. */
export function audit(cwd, ...args) {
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
