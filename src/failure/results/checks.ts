// How a Result is asked for its failure, as far as its shape shows.
import type { Carrier, Check } from "../../catalog/carriers/carrier.js";
import { RESULT, RESULT_CHECKS } from "../../catalog/carriers/result-libraries.js";
import { FAILURE_HALF, FAILURE_NAME, SUCCESS_FLAG, TAG } from "../../catalog/results.js";
import type { Ref } from "../../symbols/values.js";
import type { Analysis } from "../analysis.js";
import { membersOf } from "./shapes.js";

type Members = Map<string, Ref>;

function checkOfShapes({ resolver }: Analysis, shapes: Members[]): Check | undefined {
  const sharedBy = (holders: Members[], pattern: RegExp): string | undefined =>
    [...(holders[0]?.keys() ?? [])].find((name) => pattern.test(name) && holders.every((members) => members.has(name)));
  const primitiveAt = (members: Members, name: string) => {
    const value = resolver.resolve(members.get(name) as Ref);
    return value.kind === "primitive" ? value : undefined;
  };
  const failsAs = (name: string, literal: string | boolean): Check => {
    const failing = shapes.filter((members) => (primitiveAt(members, name)?.literal ?? literal) === literal);
    const half = sharedBy(failing, FAILURE_HALF);
    return { failed: `$.${name} === ${JSON.stringify(literal)}`, reason: half ? `$.${half}` : "$" };
  };

  const flag = sharedBy(shapes, SUCCESS_FLAG);
  if (flag)
    return shapes.every((members) => primitiveAt(members, flag)?.type === "boolean") ? failsAs(flag, false) : undefined;
  const tag = sharedBy(shapes, TAG);
  const tags = tag ? shapes.map((members) => primitiveAt(members, tag)?.literal) : [];
  const failure = tags.find((literal) => typeof literal === "string" && FAILURE_NAME.test(literal));
  if (tag && typeof failure === "string") return failsAs(tag, failure);
  return shapes.every((members) => members.has("error")) ? { failed: "$.error", reason: "$.error" } : undefined;
}

/** The carrier of a value that is known to be a Result. It has a check only if every form of the value can be asked alike. */
export function carrierOfResult(analysis: Analysis, ref: Ref): Carrier {
  const { resolver } = analysis;
  const options = resolver.optionsOf(resolver.awaited(ref));
  const names = options.map((option) => (option.kind === "external" ? option.name : ""));
  const library = RESULT_CHECKS.find(([pattern]) => names.some((name) => pattern.test(name)));
  if (library) return names.includes("") ? RESULT : { ...RESULT, ...library[1] };
  const shapes = options.flatMap((option) => membersOf(analysis, option) ?? []);
  return shapes.length === options.length ? { ...RESULT, check: checkOfShapes(analysis, shapes) } : RESULT;
}
