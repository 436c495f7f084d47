import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  audit,
  cli,
  fallible,
  faulty,
  git,
  project,
  read,
  repository,
  spawned,
  SWALLOWED,
  write,
} from "./support/command.js";

const LOSES_CAUSE = `// Café\nexport async function load(url) {\n  try {\n    return await fetch(url);\n  } catch (error) {\n    throw new Error("No list.");\n  }\n}\n`;
const KEEPS_CAUSE = LOSES_CAUSE.replace(`list."`, `list.", { cause: error }`);
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

test("--rule runs only the named rules, also one that the preset lacks", () => {
  const cwd = project({ "a.js": faulty() + LOSES_CAUSE });
  expect(rulesOf(audit(cwd, "--rule", "no-swallowed-error"))).toEqual([SWALLOWED]);
  expect(rulesOf(audit(cwd, "--rule", "fallible/declare-throws", "--rule", SWALLOWED))).toEqual([
    SWALLOWED,
    "fallible/declare-throws",
  ]);
  expect(fallible(cwd, ["audit", "--rule", "preserve-causes"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"fallible/preserve-cause"?'),
  });
});

test("--ignore adds to the configuration's ignores", () => {
  const cwd = project({
    "a.js": faulty(),
    "b.js": faulty(),
    "c/d.js": faulty(),
    "e.js": faulty(),
    "fallible.config.json": { ignores: ["e.js"] },
  });
  expect(audit(cwd, "--ignore", "b.*", "--ignore", "c/").files).toEqual(["a.js"]);
});

test("--no-error-on-unmatched-pattern passes over what a hook may name", () => {
  const cwd = project({ "a.js": faulty(), "README.md": "" });
  const run = (...paths) => audit(cwd, "--no-error-on-unmatched-pattern", ...paths);
  expect(run("README.md", "deleted.js")).toMatchObject({ status: 0, findings: [] });
  expect(run("README.md", "deleted.js", "a.js")).toMatchObject({ status: 1, files: ["a.js"] });
});

test("findings do not depend on the number of threads", () => {
  const relay = (n) =>
    `import { step${n + 1} } from "./f${n + 1}.js";\nexport async function step${n}() { await step${n + 1}(); }\nsetInterval(() => { step${n + 1}(); }, 1000);`;
  const files = Array.from({ length: 60 }, (_, n) => [
    `f${n}.js`,
    n % 5 === 4 ? `export const step${n} = () => fetch(url);` : relay(n),
  ]);
  const cwd = project(Object.fromEntries(files));
  const alone = audit(cwd, "--threads", "1");
  expect(alone.findings.length).toBeGreaterThan(40);
  expect(spawned.audit(cwd, "--threads", "3")).toEqual(alone);
  expect(fallible(cwd, ["audit", "--threads", "0"]).stderr).toContain("1 or more");
});

describe("--fix", () => {
  test("it keeps each file's encoding, line ends and mode, and reports what is left", () => {
    const encodings = {
      "plain.js": (text) => Buffer.from(text),
      "marked.js": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
      "little.js": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "big.js": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "latin.js": (text) => Buffer.from(text, "latin1"),
    };
    const cwd = project({ "left.js": faulty() });
    for (const [name, encode] of Object.entries(encodings)) write(cwd, { [name]: encode(LOSES_CAUSE) });
    const plain = path.join(cwd, "plain.js");
    fs.chmodSync(plain, 0o775);
    const { ino } = fs.statSync(plain);
    expect(spawned.audit(cwd, "--fix")).toMatchObject({ files: ["left.js"], status: 1 });
    for (const [name, encode] of Object.entries(encodings))
      expect(fs.readFileSync(path.join(cwd, name)), name).toEqual(encode(KEEPS_CAUSE));
    expect(read(cwd, "left.js")).toBe(faulty());
    expect(fs.statSync(plain).mode & 0o777).toBe(0o775);
    expect(fs.statSync(plain).ino).not.toBe(ino);
  });

  test("it writes tags with the file's line ends, and leaves a silenced finding alone", () => {
    const throwing = (name) => `export function ${name}() {\r\n  throw new RangeError("Empty.");\r\n}\r\n`;
    const silenced = `// eslint-disable-next-line fallible/declare-throws\r\n${throwing("b")}`;
    const cwd = project({ "a.js": throwing("a") + silenced });
    expect(audit(cwd, "--fix", "--rule", "declare-throws").status).toBe(0);
    expect(read(cwd, "a.js").match(/@throws/g)).toHaveLength(1);
    expect(read(cwd, "a.js")).not.toMatch(/[^\r]\n/);
  });

  test.skipIf(process.platform === "win32")("a file that cannot be written stays whole, and stops no other", () => {
    const large = LOSES_CAUSE + "// More.\n".repeat(20_000);
    const cwd = project({ "a.js": LOSES_CAUSE, "b.js": large, "c.js": LOSES_CAUSE });
    // A limit on the size of files binds root too, and ends a write halfway, as a full disk does.
    const fix = (...args) =>
      spawnSync("sh", ["-c", 'ulimit -f 64 && exec "$@"', "sh", process.execPath, cli, "audit", "--fix", ...args], {
        cwd,
        env: { PATH: process.env.PATH },
        encoding: "utf8",
      });
    const { status, stdout, stderr } = fix("--format", "json");
    expect([status, stderr]).toEqual([2, expect.stringContaining("Fixed 2 findings in 2 files.")]);
    expect(JSON.parse(stdout)).toMatchObject({
      findings: [{ file: "b.js", rule: "fallible/preserve-cause" }],
      problems: [{ file: "b.js", kind: "unwritable", message: "Cannot write its fixes: file too large." }],
    });
    expect(fs.readdirSync(cwd).map((name) => read(cwd, name))).toEqual([KEEPS_CAUSE, large, KEEPS_CAUSE]);
    const text = fix().stdout;
    expect(text).toContain("Not fixed\n  b.js");
    expect(text).toContain("1 file could not be fixed.");
    expect(text).not.toMatch(/not (?:be )?audited/i);
  });

  test("it keeps a zero byte, and leaves a file alone whose bytes it could not write again", () => {
    const zero = 'export const end = "\0";';
    const halfCharacter = Buffer.from(`\ufeff${LOSES_CAUSE}// \ud83d`, "utf16le");
    const cwd = project({ "a.js": halfCharacter, "b.js": LOSES_CAUSE + zero });
    expect(audit(cwd, "--fix")).toMatchObject({ status: 2, problems: [{ file: "a.js", kind: "unwritable" }] });
    expect(fs.readFileSync(path.join(cwd, "a.js"))).toEqual(halfCharacter);
    expect(read(cwd, "b.js")).toBe(KEEPS_CAUSE + zero);
  });

  test("with --since, it touches only changed files", () => {
    const cwd = repository({ "old.js": LOSES_CAUSE });
    write(cwd, { "new.js": LOSES_CAUSE });
    expect(audit(cwd, "--fix", "--since", "main").status).toBe(0);
    expect([read(cwd, "old.js"), read(cwd, "new.js")]).toEqual([LOSES_CAUSE, KEEPS_CAUSE]);
  });
});

describe("comments", () => {
  test("oxlint's silence a finding too", () => {
    const cwd = project({
      "a.js": faulty().replace("  } catch", `    // oxlint-disable-next-line ${SWALLOWED}\n  } catch`),
      "b.js": `// oxlint-disable ${SWALLOWED}\n${faulty()}`,
      "c.js": `/* oxlint-disable no-console */\n${faulty()}`,
    });
    expect(audit(cwd).files).toEqual(["c.js"]);
  });

  test("a misspelt rule is named, and changes no exit code", () => {
    const { status, stderr } = fallible(project({ "a.js": "\n// eslint-disable-line fallible/no-swalowed-error" }), [
      "audit",
    ]);
    expect(status).toBe(0);
    expect(stderr).toContain(`a.js:2:1: There is no rule "fallible/no-swalowed-error". Did you mean "${SWALLOWED}"?`);
  });
});

describe("it audits what Git keeps", () => {
  const kept = (cwd) => git(cwd, "ls-files", "--cached", "--others", "--exclude-standard", "*.js").split("\n").sort();

  test("a folder that a nearer file takes back, and a tracked file that matches a pattern", () => {
    const cwd = repository({ "build/tracked.js": faulty() });
    write(cwd, { ".gitignore": "build/\n*.tmp.js", "packages/a/.gitignore": "!build/" });
    for (const name of ["build/made.js", "packages/a/build/x.js", "packages/a/build/y.tmp.js", "packages/b/build/z.js"])
      write(cwd, { [name]: faulty() });
    expect(kept(cwd)).toEqual(["build/tracked.js", "packages/a/build/x.js"]);
    expect(audit(cwd).files).toEqual(kept(cwd));
    expect(audit(cwd, "packages/a/build").files).toEqual(["packages/a/build/x.js"]);
  });

  test("a worktree's info/exclude", () => {
    const main = repository({ "a.js": faulty() });
    const cwd = path.join(project(), "tree");
    git(main, "worktree", "add", cwd, "main");
    write(main, { ".git/info/exclude": "mine.js" });
    write(cwd, { "mine.js": faulty() });
    expect([audit(cwd).files, kept(cwd)]).toEqual([["a.js"], ["a.js"]]);
  });
});
