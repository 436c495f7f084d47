// Tells a Result by the shape of its value.
import { LIBRARY_RESULT } from "../../catalog/carriers/result-libraries.js";
import {
  ASKS_FOR_FAILURE,
  FAILURE_HALF,
  FAILURE_NAME,
  NAMES_RESULT,
  SUCCESS_FLAG,
  SUCCESS_HALF,
  SUCCESS_NAME,
  TAG,
} from "../../catalog/results.js";
import { isAbsent } from "../../symbols/values.js";
import type { Ref, Value } from "../../symbols/values.js";
import type { Analysis } from "../analysis.js";
import { isDeclaredAs, isExternalAs } from "../configured.js";

/** `both`: one type that can be either. `plain`: an object with nothing of a Result about it. */
type Half = "success" | "failure" | "both" | "plain" | "other";

/** More members than this make a record of some state, of which an error is only one part. */
const MAX_MEMBERS = 4;

export function membersOf({ resolver }: Analysis, value: Value): Map<string, Ref> | undefined {
  if (value.kind === "object") return value.members;
  if (value.kind !== "instance") return undefined;
  const classes = resolver.lineage(value.of).filter((ancestor) => ancestor.kind === "class");
  return new Map(classes.toReversed().flatMap(({ members }) => [...members]));
}

function halfByLiteral({ resolver }: Analysis, members: Map<string, Ref>): Half | undefined {
  for (const [name, ref] of members) {
    const value = SUCCESS_FLAG.test(name) || TAG.test(name) ? resolver.resolve(ref) : undefined;
    const literal = value?.kind === "primitive" ? value.literal : undefined;
    if (typeof literal === "boolean" && SUCCESS_FLAG.test(name)) return literal ? "success" : "failure";
    if (typeof literal === "string" && FAILURE_NAME.test(literal)) return "failure";
    if (typeof literal === "string" && SUCCESS_NAME.test(literal)) return "success";
  }
  return undefined;
}

function halfOf(analysis: Analysis, value: Value): Half {
  const members = membersOf(analysis, value);
  if (!members) return "other";
  const isClass = value.kind === "instance" && !value.of.isInterface;
  const name = value.kind === "instance" ? (value.of.name ?? "") : "";
  if (SUCCESS_NAME.test(name)) return "success";
  if (FAILURE_NAME.test(name)) return "failure";
  const names = [...members.keys()];
  const error = names.find((member) => FAILURE_HALF.test(member));
  const hasFlag = names.some((member) => SUCCESS_FLAG.test(member));
  const isNamedResult = NAMES_RESULT.test(name);
  if (ASKS_FOR_FAILURE.some((method) => members.has(method)) && (hasFlag || isNamedResult || members.has("isRight")))
    return "both";
  const byLiteral = halfByLiteral(analysis, members);
  if (byLiteral) return byLiteral;
  if (error === undefined) return isClass ? "other" : "plain";
  if (hasFlag && (isNamedResult || (!isClass && names.length <= MAX_MEMBERS))) return "both";
  if (isClass || error !== "error") return "other";
  const isNever = (option: Value): boolean => option.kind === "primitive" && option.type === "never";
  const errors = analysis.resolver.optionsOf(members.get(error) as Ref);
  if (errors.every((option) => isAbsent(option) || isNever(option))) return "success";
  const data = names.find((member) => SUCCESS_HALF.test(member));
  const hasData = data !== undefined && !analysis.resolver.optionsOf(members.get(data) as Ref).every(isAbsent);
  if (hasData) return names.length === 2 ? "both" : "other";
  return errors.some(isAbsent) ? (names.length === 1 ? "both" : "other") : "failure";
}

function isConfigured(analysis: Analysis, value: Value): boolean {
  const declared = value.kind === "instance" ? analysis.resolver.lineage(value.of) : [value];
  return analysis.settings.resultTypes.some((wanted) =>
    declared.some((type) => {
      if (type.kind === "external") return !type.name.includes("()") && isExternalAs(type.name, wanted);
      const named = type.kind === "class" ? type : "alias" in type ? type.alias : undefined;
      return !!named && isDeclaredAs(analysis, named, wanted);
    }),
  );
}

/** What a value settles with, and for an installed package what its declarations say. */
function settledOptionsOf({ resolver }: Analysis, ref: Ref): Value[] {
  return resolver.optionsOf(resolver.awaited(ref)).flatMap((option) => {
    const declared = option.kind === "external" && !LIBRARY_RESULT.test(option.name) ? option.declared?.() : undefined;
    return declared && declared.kind !== "unknown" ? [option, ...resolver.optionsOf(declared)] : [option];
  });
}

/** Whether code reads a member that the value is not seen to have. Then only a part of its type is in sight. */
export function lacksMember(analysis: Analysis, ref: Ref, name: string): boolean {
  return settledOptionsOf(analysis, ref).every((option) => membersOf(analysis, option)?.has(name) === false);
}

/** Whether a value, or what it settles with, is a success or a failure. */
export function isResultValue(analysis: Analysis, ref: Ref): boolean {
  const options = settledOptionsOf(analysis, ref);
  if ([analysis.resolver.awaited(ref), ...options].some((option) => isConfigured(analysis, option))) return true;
  if (options.some((option) => option.kind === "external" && LIBRARY_RESULT.test(option.name))) return true;
  const halves = options.map((option) => halfOf(analysis, option));
  if (halves.includes("both")) return true;
  // Among many kinds of event or state, one can be an error without the whole being a Result.
  const plain = halves.filter((half) => half === "plain").length;
  return halves.includes("failure") && (halves.includes("success") ? plain <= 1 : plain === 1);
}
