import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { DECLARING_NAMES, DECLARING_PATHS, TEST_FILE, TEST_FOLDER } from "../catalog/test-runners.js";
import { pathOf } from "../syntax/names.js";
import { isFunction, isOneOf, rootOf, unwrapAwait } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";

const relative = (from: string, file: string): string => path.relative(from, file).replaceAll(path.sep, "/");

/** Folders above the project say nothing about its files: the project itself may lie in one named `tests`. */
function projectRoot(file: string, cwd: string): string {
  const { root } = path.parse(file);
  for (let folder = path.dirname(file); folder !== root; folder = path.dirname(folder)) {
    if (folder === cwd || fs.existsSync(path.join(folder, "package.json"))) return folder;
  }
  return path.dirname(path.dirname(file));
}

/** `globs` are relative to `cwd`, and add to the usual names of tests. */
export function isTestFile(file: string, cwd: string, globs: readonly string[]): boolean {
  if (TEST_FILE.test(path.basename(file))) return true;
  if (TEST_FOLDER.test(file.replaceAll(path.sep, "/")) && TEST_FOLDER.test(relative(projectRoot(file, cwd), file)))
    return true;
  if (globs.length === 0) return false;
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof import("picomatch");
  return picomatch.isMatch(relative(cwd, file), [...globs], { dot: true });
}

/** Whether a statement declares a test or a suite, as `describe("…", () => {})` and `it.each(rows)("…", () => {})` do. */
export function declaresTest(statement: Node): boolean {
  const call = statement.type === "ExpressionStatement" ? unwrapAwait(statement.expression) : undefined;
  if (call?.type !== "CallExpression") return false;
  const isDeclaring = DECLARING_NAMES.has(pathOf(rootOf(call)) ?? "") || DECLARING_PATHS.has(pathOf(call.callee) ?? "");
  const [title] = call.arguments;
  return (
    isDeclaring && isOneOf(title, "Literal", "TemplateLiteral", "MemberExpression") && call.arguments.some(isFunction)
  );
}
