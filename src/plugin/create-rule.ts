import type { TSESLint } from "@typescript-eslint/utils";
import { settingsOf } from "./context.js";

export interface Docs {
  /** One line, for the table of rules. */
  description: string;
  /** Why the fault matters, in a sentence or two, for reports. */
  rationale: string;
  /** The first preset that has the rule. */
  preset: "recommended" | "strict";
}

export type Rule<MessageId extends string = string, Options extends readonly unknown[] = readonly unknown[]> = Omit<
  TSESLint.RuleModule<MessageId, Options, Docs>,
  "defaultOptions"
> & {
  /** The options that `strict` gives the rule. */
  strictOptions?: Partial<Options[0]>;
};

/**
 * Types a rule, and makes it check `settings.fallible` before it runs. `RuleCreator` would load ESLint itself,
 * which the audit has no use for. Hosts merge `meta.defaultOptions` into `context.options`.
 */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>(
  rule: Rule<MessageId, Options>,
): Rule<MessageId, Options> {
  return {
    ...rule,
    create(context) {
      settingsOf(context);
      return rule.create(context);
    },
  };
}
