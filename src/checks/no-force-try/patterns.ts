// Regular expressions that match every text.
import { createRequire } from "node:module";
import type { AST } from "@eslint-community/regexpp";

type Regexpp = typeof import("@eslint-community/regexpp");

let regexpp: Regexpp | undefined;

const ANY_CHARACTER = /^(?:\.|\[\^\]|\[\\s\\S\]|\[\\S\\s\]|\[\\w\\W\]|\[\\d\\D\])$/;

/** Whether a part asks nothing of the text, or, as `.+` does, only that there is some. */
function asksNothing(element: AST.Element): boolean {
  if (element.type === "Quantifier")
    return (
      element.min === 0 ||
      (element.min === 1 && ANY_CHARACTER.test(element.element.raw)) ||
      asksNothing(element.element)
    );
  if (element.type !== "Group" && element.type !== "CapturingGroup") return false;
  return element.alternatives.some(({ elements }) => elements.every(asksNothing));
}

/** Whether a part can take any run of characters, as `.*` can. */
function takesAll(element: AST.Element): boolean {
  if (element.type === "Group" || element.type === "CapturingGroup")
    return element.alternatives.some(({ elements }) => elements.some(takesAll));
  if (element.type !== "Quantifier") return false;
  const isAny = ANY_CHARACTER.test(element.element.raw);
  return (isAny && element.max === Infinity) || takesAll(element.element);
}

const isAnchor = (element: AST.Element | undefined, kind: "start" | "end"): boolean =>
  element?.type === "Assertion" && element.kind === kind;

function alwaysMatches({ elements }: AST.Alternative): boolean {
  const [starts, ends] = [isAnchor(elements[0], "start"), isAnchor(elements.at(-1), "end")];
  const inner = elements.slice(starts ? 1 : 0, ends ? -1 : undefined);
  const [only, another] = inner;
  if (!starts && !ends && !another && (only?.type === "Group" || only?.type === "CapturingGroup"))
    return only.alternatives.some(alwaysMatches);
  return inner.every(asksNothing) && (!starts || !ends || inner.some(takesAll));
}

/** The pattern is read and never run. */
export function matchesEverything(pattern: string, flags: string): boolean {
  regexpp ??= createRequire(import.meta.url)("@eslint-community/regexpp") as Regexpp;
  const { parseRegExpLiteral, RegExpSyntaxError } = regexpp;
  try {
    return parseRegExpLiteral(`/${pattern}/${flags}`).pattern.alternatives.some(alwaysMatches);
  } catch (error) {
    if (error instanceof RegExpSyntaxError) return false;
    throw error;
  }
}
