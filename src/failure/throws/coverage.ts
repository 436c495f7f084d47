// Whether a function's `@throws` tags cover an error.
import { SYSTEM_ERROR } from "../../catalog/documented-errors.js";
import { describe } from "../../symbols/describe.js";
import type { FunctionValue } from "../../symbols/values.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import type { Analysis } from "../analysis.js";
import { isFullyKnown, isSubtype, some } from "../error-types.js";
import type { Answer, ErrorType } from "../error-types.js";
import type { Failure } from "../failures.js";

function covers(tag: ErrorType | undefined, type: ErrorType | undefined): Answer {
  if (!tag || (tag.name === "Error" && !type)) return "yes";
  if (!type) return "unknown";
  if (type.name === "Error" && SYSTEM_ERROR.test(tag.name) && !isFullyKnown(tag)) return "yes";
  return isSubtype(type, tag);
}

export const isCoveredBy = (tags: readonly Failure[], type: ErrorType | undefined): Answer =>
  some(tags.map((tag) => covers(tag.type, type)));

const functionValueOf = ({ tree }: Analysis, fn: FunctionNode): FunctionValue => describe(tree, fn) as FunctionValue;

export const tagsOf = (analysis: Analysis, fn: FunctionNode): Failure[] =>
  analysis.summaries.tagged(functionValueOf(analysis, fn));
