import type { TSESLint } from "@typescript-eslint/utils";
import { purposeOf } from "../evidence/purpose.js";
import { gradeOf, wants } from "../evidence/witness.js";
import type { Witness } from "../evidence/witness.js";
import type { Analysis } from "../failure/analysis.js";
import type { Preset } from "../settings/grades.js";
import { analysisOf, settingsOf } from "./context.js";
import type { Context } from "./context.js";
import { visit } from "./visitors.js";
import type { Visitors } from "./visitors.js";

interface Docs {
  /** One line, for the table of rules. */
  description: string;
  /** Why the fault matters, in a sentence or two, for reports. */
  rationale: string;
  /** The first preset that has the rule: `bugs` if a finding of it can be graded `bug`. */
  preset: Preset;
}

export type Rule<MessageId extends string = string, Options extends readonly unknown[] = readonly unknown[]> = Omit<
  TSESLint.RuleModule<MessageId, Options, Docs>,
  "defaultOptions"
> & {
  /** The options that `strict` gives the rule. */
  strictOptions?: Partial<Options[0]>;
};

export type Finding<MessageId extends string = string> = TSESLint.ReportDescriptor<MessageId> & {
  witness: Witness;
  /** An option that the user turned on asks for it, so it is reported whatever its grade. */
  isAskedFor?: boolean;
};

/** What a host is given. ESLint passes over the grade and the trace, and the audit shows them. */
export type GradedReport = TSESLint.ReportDescriptor<string> & Pick<Witness, "grade" | "trace">;

interface GradingContext<MessageId extends string, Options extends readonly unknown[]> extends Context {
  options: Options;
  report: (finding: Finding<MessageId>) => void;
}

type Definition<MessageId extends string, Options extends readonly unknown[]> = Omit<
  Rule<MessageId, Options>,
  "create"
> & {
  /** Its findings can show a harm outside the product too: see `Witness.harmsAnyCode`. */
  looksBeyondProduct?: true;
  create: (context: GradingContext<MessageId, Options>) => Visitors;
};

/** Outside the product every finding is `style`. Where that is not reported, a rule need not run. */
const mayReportIn = (analysis: Analysis): boolean => wants(analysis, "style") || purposeOf(analysis) === "product";

/**
 * Types a rule, checks `settings.fallible` before it runs, and holds back its findings below the chosen grade.
 * `RuleCreator` would load ESLint itself, which the audit has no use for. Hosts merge `meta.defaultOptions` into `context.options`.
 */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>(
  rule: Definition<MessageId, Options>,
): Rule<MessageId, Options> {
  const isStrictOnly = rule.meta.docs?.preset === "strict";
  const defaultOptions = JSON.stringify(rule.meta.defaultOptions);
  return {
    ...rule,
    create(context) {
      settingsOf(context);
      const report = ({ witness, isAskedFor, ...descriptor }: Finding<MessageId>): void => {
        const analysis = analysisOf(context);
        const grade = gradeOf(analysis, witness);
        const graded = { ...descriptor, grade, trace: witness.trace };
        if (isStrictOnly || isAskedFor || wants(analysis, grade)) context.report(graded);
      };
      const { cwd, filename, settings, sourceCode, options } = context;
      return {
        Program() {
          const analysis = analysisOf(context);
          const hasOwnOptions = context.options.length > 0 && JSON.stringify(options) !== defaultOptions;
          if (isStrictOnly || rule.looksBeyondProduct || hasOwnOptions || mayReportIn(analysis))
            visit(analysis.tree, rule.create({ cwd, filename, settings, sourceCode, options, report }));
        },
      };
    },
  };
}
