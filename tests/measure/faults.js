// Takes the care out of careful code, one place at a time. Each fault is an ESLint rule whose fix puts it in.
import { applyFix, lint } from "../support/lint.js";

const IS_FUNCTION = /^(?:Arrow)?Function(?:Expression|Declaration)$/;
const LOG_CALL = /^(?:[\w$#]+\??\.)*#?(?:log|debug|trace|info|warn)\w*(?:\.\w+)?\(/i;

/** Whether a node of one of the types runs as part of `node`, and not in a function within it. */
function runs(source, node, ...types) {
  if (types.includes(node.type)) return true;
  const children = source.visitorKeys[node.type].flatMap((key) => node[key] ?? []);
  return children.some((child) => child && !IS_FUNCTION.test(child.type) && runs(source, child, ...types));
}

function usesError(source, clause, node) {
  const references = source.getDeclaredVariables(clause).flatMap((variable) => variable.references);
  return references.some(({ identifier: { range } }) => range[0] >= node.range[0] && range[1] <= node.range[1]);
}

function isRethrow(clause, statement) {
  const only = statement?.body?.length === 1 ? statement.body[0] : statement;
  return only?.type === "ThrowStatement" && only.argument.name === clause.param.name;
}

const insideOf = (source, block) => source.getText(block).slice(1, -1);

/** By the rule that should find the fault. `inject(range, text)` offers one. */
const FAULTS = {
  /** What a `finally` block does is done only after success. */
  "require-cleanup": (source, inject) => ({
    "TryStatement[finalizer]"({ block, handler, finalizer, range }) {
      const onlyLogs = finalizer.body.every((statement) => LOG_CALL.test(source.getText(statement)));
      const canFail = runs(source, block, "AwaitExpression", "CallExpression", "YieldExpression");
      const absorbsAll = handler && !runs(source, handler, "ThrowStatement");
      if (onlyLogs || !canFail || absorbsAll) return;

      const cleanup = insideOf(source, finalizer);
      const last = block.body.at(-1);
      const work =
        last.type === "ReturnStatement" && last.argument
          ? `${source.text.slice(block.range[0] + 1, last.range[0])}const kept$ = ${source.getText(last.argument)};${cleanup};return kept$;`
          : `${insideOf(source, block)};${cleanup}`;
      inject(range, handler ? `try {${work}} ${source.getText(handler)}` : work);
    },
  }),

  /** A handler that picks out some kinds of error no longer rethrows the rest. */
  "require-catch-fallback": (source, inject) => ({
    "CatchClause[param.type=Identifier]"(clause) {
      const picksAKind = ({ type, test }) =>
        type === "IfStatement" && usesError(source, clause, test) && !/!(?:[=(]|\w)/.test(source.getText(test));
      const [last, ...earlier] = clause.body.body.toReversed();
      if (earlier.length > 0) {
        if (isRethrow(clause, last) && earlier.every((test) => picksAKind(test) && !test.alternate))
          inject(last.range, "");
      } else if (last && picksAKind(last) && isRethrow(clause, last.alternate)) {
        inject([last.consequent.range[1], last.range[1]], "");
      }
    },
  }),

  /** A wrapping error loses its `cause`. */
  "preserve-cause": (source, inject) => ({
    "CatchClause ThrowStatement > NewExpression > ObjectExpression > Property[key.name=cause]"(cause) {
      const clause = source
        .getAncestors(cause)
        .findLast(({ type }) => type === "CatchClause" || IS_FUNCTION.test(type));
      if (clause.type !== "CatchClause" || !usesError(source, clause, cause.value)) return;
      const isAlsoPassed = cause.parent.parent.arguments.some(({ name }) => name && name === clause.param.name);
      const next = source.getTokenAfter(cause);
      if (!isAlsoPassed) inject([cause.range[0], (next.value === "," ? next : cause).range[1]], "");
    },
  }),

  /** `return await` at the end of a `try` block loses its `await`. */
  "no-escaping-rejection": (source, inject) => ({
    "TryStatement > BlockStatement.block > ReturnStatement:last-child > AwaitExpression"({ range, argument }) {
      inject(range, `(${source.getText(argument)})`);
    },
  }),

  /** A handler whose one statement deals with the error is emptied. */
  "no-swallowed-error": (source, inject) => ({
    "CatchClause[body.body.length=1]"(clause) {
      if (usesError(source, clause, clause.body)) inject(clause.body.range, "{}");
    },
  }),

  /** An error is made and not thrown. */
  "throw-errors": (source, inject) => ({
    "ThrowStatement > NewExpression"({ parent }) {
      inject(source.getFirstToken(parent).range, "");
    },
  }),
};

export const FAULT_KINDS = Object.keys(FAULTS);

const injectorOf = (visitorsOf) => ({
  meta: { fixable: "code" },
  create: (context) =>
    visitorsOf(context.sourceCode, (range, text) => {
      const loc = context.sourceCode.getLocFromIndex(range[0]);
      context.report({ loc, message: "A fault fits here.", fix: () => ({ range, text }) });
    }),
});
const injectors = { rules: Object.fromEntries(FAULT_KINDS.map((kind) => [kind, injectorOf(FAULTS[kind])])) };

/** The faults of these kinds that fit into a file. `faultyText()` gives the file with that one fault. */
export function faultsFor(text, file, kinds) {
  const rules = Object.fromEntries(kinds.map((kind) => [`inject/${kind}`, "error"]));
  return lint(text, file, { plugins: { inject: injectors }, rules, linterOptions: { noInlineConfig: true } })
    .filter(({ ruleId }) => ruleId?.startsWith("inject/"))
    .map(({ ruleId, line, fix }) => ({
      kind: ruleId.replace("inject/", ""),
      file,
      line,
      faultyText: () => applyFix(text, fix),
    }));
}
