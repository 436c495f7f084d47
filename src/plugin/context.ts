// The bridge from a host's rule context to the analysis.
import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { Analysis } from "../failure/analysis.js";
import { parseSettings } from "../settings/settings.js";
import type { Settings } from "../settings/settings.js";
import type { TypeServices } from "../symbols/checked-types.js";
import { memoized } from "../syntax/memo.js";
import { Tree } from "../syntax/tree.js";

/** All that a rule may use of its host. */
export type Context = Readonly<
  Pick<TSESLint.RuleContext<string, readonly unknown[]>, "cwd" | "filename" | "settings" | "sourceCode">
>;

const parsedSettings = memoized((shared: Context["settings"]): Settings => parseSettings(shared.fallible));
/** Hosts lint one file at a time. */
let latest: { analysis: Analysis; sourceCode: Context["sourceCode"] } | undefined;

export const settingsOf = (context: Context): Settings => parsedSettings(context.settings);

export const pathOfFile = ({ cwd, filename }: Context): string => path.resolve(cwd, filename);

export function typeServicesOf({ sourceCode }: Context): TypeServices | undefined {
  const services = sourceCode.parserServices;
  return services?.program && services.esTreeNodeToTSNodeMap ? (services as TypeServices) : undefined;
}

/** Call it from a visitor, not from `create`: a file in another language, such as JSON, has no program. */
export function analysisOf(context: Context): Analysis {
  const { sourceCode, cwd } = context;
  // oxlint has one `sourceCode` for all files, and the audit can lint one tree twice.
  if (latest?.sourceCode !== sourceCode || latest.analysis.tree.program !== sourceCode.ast) {
    // The audit has indexed the file already.
    const tree =
      (sourceCode as { tree?: Tree }).tree ??
      new Tree({
        path: pathOfFile(context),
        text: sourceCode.text,
        program: sourceCode.ast,
        comments: sourceCode.getAllComments(),
        visitorKeys: sourceCode.visitorKeys,
      });
    latest = { analysis: new Analysis(tree, settingsOf(context), cwd, typeServicesOf(context)), sourceCode };
  }
  return latest.analysis;
}
