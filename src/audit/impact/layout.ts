// What of a package.json, a tsconfig or a bundler's configuration can change a finding.
import path from "node:path";
import { BUNDLER_CONFIGS } from "../../catalog/aliases.js";
import { CONFIG_NAME } from "../../settings/settings.js";
import { prefixesIn } from "../../symbols/bundler-aliases.js";
import { entriesOf, field, parseConfig, stringsIn } from "../../symbols/config-files.js";
import type { Json } from "../../symbols/config-files.js";

/** These decide where an import leads, also one from another package. */
const ENTRIES = ["name", "main", "module", "source", "exports", "imports", "workspaces"];
const DEPENDENCIES = ["dependencies", "devDependencies", "peerDependencies"];
/** These change often, and no rule reads them. Any other field may tell what the code is for, as `scripts` does. */
const IRRELEVANT = ["version", "description", "packageManager", "pnpm", "overrides", "resolutions"];

export interface LayoutDigest {
  /** What matters to every file of the project. */
  everywhere: string;
  /** What matters to the files below its folder. */
  below: string;
}

const majorsIn = (dependencies: Json): string[] =>
  entriesOf(dependencies)
    .map(([name, range]) => `${name} ${/\d+/.exec(stringsIn(range).join(""))?.[0]}`)
    .sort();

export const dependenciesIn = (manifest: string | undefined): string[] =>
  entriesOf(field(manifest === undefined ? undefined : parseConfig(manifest), "dependencies")).map(([name]) => name);

export const isBundlerConfig = (file: string): boolean => BUNDLER_CONFIGS.includes(path.basename(file));

export function layoutDigestOf(file: string, text: string | undefined): LayoutDigest {
  if (isBundlerConfig(file)) return { everywhere: JSON.stringify(prefixesIn(file, text)), below: "" };
  // Folders count from the package that it stands beside.
  if (path.basename(file) === CONFIG_NAME) return { everywhere: "", below: String(text !== undefined) };
  if (file.endsWith(".yaml"))
    return { everywhere: /^packages:(?:.*\r?\n[ \t#-])*.*/m.exec(text ?? "")?.[0] ?? "", below: "" };
  const json = text === undefined ? undefined : parseConfig(text);
  if (path.basename(file) !== "package.json") {
    const options = ["paths", "baseUrl", "lib", "target"].map((name) => field(field(json, "compilerOptions"), name));
    return {
      everywhere: JSON.stringify([options, field(json, "extends"), field(json, "references"), field(json, "imports")]),
      below: "",
    };
  }
  return {
    everywhere: JSON.stringify(ENTRIES.map((key) => field(json, key))),
    below:
      JSON.stringify(
        json &&
          entriesOf(json)
            .filter(([key]) => !IRRELEVANT.includes(key))
            .map(([key, value]) => [key, DEPENDENCIES.includes(key) ? majorsIn(value) : value]),
      ) ?? "",
  };
}
