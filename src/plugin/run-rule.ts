// Runs a rule without ESLint. Rules keep their own scopes and indexes, so they need little of its interface.
import type { TSESLint } from "@typescript-eslint/utils";
import type { Context } from "./context.js";
import type { Rule } from "./create-rule.js";

type Report = (descriptor: TSESLint.ReportDescriptor<string>) => void;

export function runRule(rule: Rule, shared: Context, options: readonly unknown[], report: Report): void {
  const { cwd, filename, settings, sourceCode } = shared;
  const context = { cwd, filename, settings, sourceCode, options, report };
  rule.create(context as TSESLint.RuleContext<string, readonly unknown[]>).Program?.(sourceCode.ast);
}
