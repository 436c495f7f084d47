import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const TEST_NAME = /(?:^|[._-])(?:test|spec|e2e|cy|stories|bench)\.[cm]?[jt]sx?$/;
const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|test-(?:utils|helpers)|__tests__|__mocks__)\//;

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
  if (TEST_NAME.test(path.basename(file))) return true;
  if (TEST_FOLDER.test(file.replaceAll(path.sep, "/")) && TEST_FOLDER.test(relative(projectRoot(file, cwd), file)))
    return true;
  if (globs.length === 0) return false;
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof import("picomatch");
  return picomatch.isMatch(relative(cwd, file), [...globs], { dot: true });
}
