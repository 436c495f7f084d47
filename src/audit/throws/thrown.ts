// The class and the message of a thrown value, followed into factories.
import { ERROR_ARGUMENTS } from "../../catalog/error-arguments.js";
import { DECORATORS } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { errorTypeOfInstance } from "../../failure/error-types.js";
import type { ErrorType } from "../../failure/error-types.js";
import { isNamedLikeError } from "../../failure/errors/classes.js";
import { raisedBy } from "../../flow/raises.js";
import { describe } from "../../symbols/describe.js";
import type { Resolver } from "../../symbols/resolver.js";
import { UNKNOWN } from "../../symbols/values.js";
import { groupBy } from "../../syntax/collections.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import { alternativesOf, isNullish, isOneOf, lastName } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import { returnsLater } from "./callables.js";
import { argumentsOf, optionsOf, resultsOf } from "./expressions.js";
import type { Expression } from "./expressions.js";
import { hasWords, messageAmong, messageOfNew } from "./messages.js";
import type { Step } from "./steps.js";
import type { Start, Verdict } from "./verdicts.js";

type Thrown = Pick<Start, "type" | "message" | "factory">;

const MAX_FACTORIES = 4;

/** A class that is out of sight, by the name that the code knows it by. */
const standInFor = (name: string | undefined): ErrorType | undefined =>
  name !== undefined && /^[A-Z]/.test(name) ? { name, lineage: [UNKNOWN] } : undefined;

/** A library's `Parse.Error` is not the built-in of that name. */
function namedAsWritten(type: ErrorType, { callee }: Invocation): ErrorType {
  const [own] = type.lineage;
  const isNamesake = own?.kind === "external" && own.name !== type.name && ERROR_ARGUMENTS.has(type.name);
  return isNamesake ? { ...type, name: pathOf(callee) ?? type.name } : type;
}

function typesOf(resolver: Resolver, { tree, node }: Expression): (ErrorType | undefined)[] {
  const types = resolver.optionsOf(describe(tree, node)).map((value) => errorTypeOfInstance(resolver, value));
  return types.length > 0 ? types : [undefined];
}

function madeByFactory(resolver: Resolver, at: Expression, call: Invocation, depth: number): Thrown[] {
  const given = argumentsOf(at, call);
  if (given?.[0] && DECORATORS.has(pathOf(call.callee) ?? "")) return thrownBy(resolver, given[0], depth + 1);
  const fn = resolver.present(describe(at.tree, call.callee));
  const isReadable = fn.kind === "function" && fn.hasBody && !returnsLater(fn);
  const results = isReadable ? resultsOf({ fn, given, outer: undefined }).filter(({ node }) => !isNullish(node)) : [];
  const made: Thrown[] =
    results.length > 0
      ? results.flatMap((result) => thrownBy(resolver, result, depth + 1))
      : typesOf(resolver, at).map((type) => ({ type }));
  const name = lastName(call.callee);
  // One that takes an error or a text, and is given a text, makes the error itself.
  const isGivenText =
    made.some(({ type }) => type) && !!given?.[0] && isOneOf(given[0].node, "Literal", "TemplateLiteral");
  // An error that a factory only hands back keeps its own message.
  const guessed = messageAmong(resolver, given);
  const byClass = groupBy(made, ({ type }) => type?.name ?? (isGivenText ? undefined : ""));
  return Array.from(byClass.values(), ([first]) => ({
    type: first?.type ?? (isNamedLikeError(name) ? standInFor(name) : undefined),
    message: hasWords(first?.message) ? first?.message : first?.type || !isReadable ? guessed : undefined,
    factory: ERROR_ARGUMENTS.has(name ?? "") ? undefined : labelOf(call.callee),
  }));
}

function thrownBy(resolver: Resolver, written: Expression, depth: number): Thrown[] {
  return optionsOf(written).flatMap((value): Thrown[] => {
    const { node } = value;
    if (node.type === "CallExpression" && depth < MAX_FACTORIES) return madeByFactory(resolver, value, node, depth);
    const types = typesOf(resolver, value);
    if (node.type !== "NewExpression") return types.map((type) => ({ type, message: messageAmong(resolver, [value]) }));
    const message = messageOfNew(resolver, value, node);
    return types.map((type) => ({
      type: type ? namedAsWritten(type, node) : standInFor(lastName(node.callee)),
      message,
    }));
  });
}

function wordsFor(value: Node): string {
  if (isOneOf(value, "Literal", "TemplateLiteral", "BinaryExpression")) return "a plain value";
  return value.type === "ObjectExpression" ? "an object" : labelOf(value);
}

export function verdictOfThrow({ resolver }: Analysis, { node: raise, ref }: Step, at: Expression): Verdict {
  const raised = (isOneOf(raise, "ThrowStatement", "CallExpression") && raisedBy(raise)) || raise;
  // Each arm of `throw a ? b : c` is a step of its own, which keeps only its ref.
  const arms = alternativesOf(raised);
  const exact = arms.filter((arm) => describe(at.tree, arm) === ref);
  const starts = (exact.length > 0 ? exact : arms.filter((arm) => describe(at.tree, arm).kind === ref.kind)).flatMap(
    (node) =>
      thrownBy(resolver, { ...at, node }, 0).map((thrown): Start => ({
        origin: "throw",
        code: wordsFor(node),
        ...thrown,
      })),
  );
  return { starts };
}
