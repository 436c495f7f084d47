import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { progressOn } from "../../dist/src/audit/output/progress.js";
import { cli, fallible, faulty, project, read, root, spawned, SWALLOWED } from "./support/command.js";

test("exits with 0 when clean, and with 1 for more findings than allowed", () => {
  const cwd = project({ "clean.js": "export const a = 1;\n", "two.js": faulty("a") + faulty("b") });
  expect(spawned.fallible(cwd, ["audit", "clean.js"])).toEqual({
    status: 0,
    stdout: "No findings in 1 file (1 line).\n",
    stderr: "",
  });
  expect(spawned.fallible(cwd, ["audit"]).status).toBe(1);
  expect(fallible(cwd, ["audit", "--max-findings", "1"]).status).toBe(1);
  expect(fallible(cwd, ["audit", "--max-findings=2"]).status).toBe(0);
});

test("--help and --version", () => {
  const { version } = JSON.parse(read(root, "package.json"));
  expect(fallible(root, ["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = fallible(root, ["audit", "--help"]);
  expect(status).toBe(0);
  const docs = read(root, "docs/audit.md") + read(root, "docs/throws.md");
  expect(stdout.match(/--[a-z-]+/g).filter((option) => !docs.includes(option))).toEqual([]);
});

test.each([
  [[], "Usage: fallible audit"],
  [["adit"], 'There is no command "adit"'],
  [["audit", "--mend"], "There is no option --mend"],
  [["audit", "--output", "--format", "json"], "--output needs a value"],
  [["audit", "--format", "xml"], '--format must be one of text, line, json, sarif, github, html, but is "xml"'],
  [["audit", "--preset", "all"], "--preset must be one of bugs, recommended, strict"],
  [["audit", "--max-findings", "-1"], "--max-findings must be a whole number"],
  [["audit", "a.js", "missing"], "Cannot audit missing: no such file or directory"],
  [["audit", "docs"], "No source files to audit in docs"],
  [["audit", "--config", "none.json"], "Cannot read the configuration none.json: no such file"],
  [["audit", "--output", "docs"], "Cannot write docs: it is a folder"],
  [["audit", "--output", "a.js"], "Will not overwrite the source file a.js"],
  [["audit", "--output", "docs/a.md/report"], "Cannot write docs/a.md/report"],
  [["audit", "--baseline", "b.json", "--output", "./b.json"], "--output and --baseline name the same file"],
  [["audit", "--baseline", "b.json", "--write-baseline", "c.json"], "either --baseline or --write-baseline"],
  [["audit", "--baseline", "b.json"], "The baseline b.json does not exist"],
])("%j exits with 2 and names the cause", (args, cause) => {
  const result = fallible(project({ "a.js": faulty(), "docs/a.md": "" }), args);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["{ rules: {} }", "it is not valid JSON"],
  [[], "the file must be an object"],
  [{ ignore: [] }, 'has no key "ignore"'],
  [{ ignores: "dist" }, "ignores must be a list"],
  [{ rules: { "no-swallowed-error": "off" } }, `Write "${SWALLOWED}"`],
  [{ rules: { [SWALLOWED]: "fatal" } }, 'must be "off", "warn" or "error", but is "fatal"'],
  [{ rules: { [SWALLOWED]: ["error", { reasons: "any" }] } }, 'has no option "reasons"'],
  [{ rules: { [SWALLOWED]: ["error", { unusedError: "yes" }] } }, "options.unusedError should be boolean"],
  [{ settings: { testFiles: [] } }, 'settings has no key "testFiles". It takes fallible'],
  [{ settings: { fallible: { testFiles: 1 } } }, "settings.fallible.testFiles must be a list"],
])("the configuration %j is refused", (config, cause) => {
  const result = fallible(project({ "a.js": faulty(), "c.json": config }), ["audit", "--config", "c.json"]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("--output writes that file and no other, and a failed run leaves it alone", () => {
  const cwd = project({ "a.js": faulty() });
  const { stdout: report } = fallible(cwd, ["audit"]);
  expect(fallible(cwd, ["audit", "--output", "out/report.txt"])).toEqual({ status: 1, stdout: "", stderr: "" });
  expect(fallible(cwd, ["audit", "missing", "--output", "out/report.txt"]).status).toBe(2);
  expect(read(cwd, "out/report.txt")).toBe(report);
  expect(fs.readdirSync(cwd, { recursive: true }).sort()).toEqual(["a.js", "out", path.join("out", "report.txt")]);
});

test("a reader that closes the pipe early causes no error", () => {
  const cwd = project({ "a.js": "try { run(); } catch {}\n".repeat(2000) });
  const script = '"$0" "$1" audit | head -n 1';
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, cli], { cwd, encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: expect.stringContaining("a.js:1:16"), stderr: "" });
});

test("progress shows on a terminal and is wiped, and never shows in a pipe", () => {
  const written = (isTTY) => {
    const chunks = [];
    const progress = progressOn({ isTTY, write: (chunk) => chunks.push(chunk) }, "xterm");
    progress.show(1, 4);
    progress.clear();
    return chunks;
  };
  expect(written(true)).toEqual([expect.stringContaining("1/4 files"), "\r\u001b[K"]);
  expect(written(false)).toEqual([]);
});
