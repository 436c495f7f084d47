// The other linters of the benchmark, installed once into the temporary folder.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { cached } from "./packages.js";

export const MODULES = path.resolve(import.meta.dirname, "../../node_modules");
const ESLINT_PLUGINS = ["eslint-plugin-sonarjs@4.2.3", "eslint-plugin-unicorn@65.0.1"];
const NATIVE_LINTERS = ["oxlint@1.98.0", "oxlint-tsgolint@7.1.2000", "@biomejs/biome@2.6.11"];

const OXLINT_RULES = [
  "no-floating-promises",
  "no-misused-promises",
  "only-throw-error",
  "prefer-promise-reject-errors",
  "return-await",
];
const OXLINT_CONFIG = {
  categories: { correctness: "off" },
  plugins: ["typescript"],
  rules: Object.fromEntries(OXLINT_RULES.map((rule) => [`typescript/${rule}`, "error"])),
};
const BIOME_RULES = ["noFloatingPromises", "noMisusedPromises"];

const installed = (packages) =>
  cached(packages.join("+").replaceAll("/", "-"), (cwd) => {
    fs.writeFileSync(path.join(cwd, "package.json"), "{}");
    execFileSync("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", ...packages], { cwd });
  });

/** Their peers are the project's own, so that TypeScript and ESLint are loaded once, as in a real project. */
export function installEslintPlugins() {
  const folder = installed(ESLINT_PLUGINS);
  // Linked anew each time, as the cache can outlast this clone.
  for (const name of ["eslint", "typescript", "@typescript-eslint"]) {
    fs.rmSync(path.join(folder, "node_modules", name), { recursive: true, force: true });
    fs.symlinkSync(path.join(MODULES, name), path.join(folder, "node_modules", name));
  }
  return folder;
}

const nativeFile = (name) => path.join(installed(NATIVE_LINTERS), "node_modules", name);

/** Each gives Node's arguments for a run in `cwd`, and the way to count the findings in its output. */
export const NATIVE_PEERS = {
  oxlint(cwd) {
    fs.writeFileSync(path.join(cwd, ".oxlintrc.json"), JSON.stringify(OXLINT_CONFIG));
    return {
      args: [nativeFile("oxlint/bin/oxlint"), "--type-aware", "--format", "json", "."],
      env: { OXLINT_TSGOLINT_PATH: nativeFile(".bin/tsgolint") },
      count: (report) => report.diagnostics.length,
    };
  },
  biome: () => ({
    args: [
      nativeFile("@biomejs/biome/bin/biome"),
      "lint",
      ...BIOME_RULES.map((rule) => `--only=${rule}`),
      "--reporter=json",
      "--max-diagnostics=none",
      ".",
    ],
    count: (report) => report.diagnostics.length,
  }),
};
