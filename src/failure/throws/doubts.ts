// Errors that a chain of calls leads to, but that the caller's data most likely never brings on.
import { ASSERTING_FUNCTIONS } from "../../catalog/documented-errors.js";
import type { FunctionValue } from "../../symbols/values.js";
import type { Analysis } from "../analysis.js";
import { readEffects } from "../effects.js";
import type { Failure } from "../failures.js";
import { readThrowsTags } from "../throws-tags.js";

/** With more calls than this, a function has had every chance to prepare what it hands on. */
const MAX_PLAIN_CALLS = 4;

type Link = Failure & { source: FunctionValue };

const isLink = (failure: Failure): failure is Link => typeof failure.source !== "string";

function chainOf(failure: Failure): Link[] {
  const chain: Link[] = [];
  for (let link: Failure | undefined = failure; link && isLink(link); link = link.via) chain.push(link);
  return chain;
}

const isPlain = ({ source }: Link): boolean =>
  source.read(readEffects).filter(({ cause, channel }) => cause === "call" && channel === "throws").length <=
  MAX_PLAIN_CALLS;

/** The second half of `throw error ?? new Error()`, which is there in case the first is missing. */
function isStandIn({ source, effect }: Link): boolean {
  if (effect?.cause !== "throw" || effect.ref.kind !== "new") return false;
  const effects = source.read(readEffects);
  const before = effects[effects.findIndex(({ cause, ref }) => cause === "throw" && ref === effect.ref) - 1];
  return before?.cause === "throw" && before.line === effect.line && before.ref.kind !== "new";
}

/** Whether only data decides on the error. What fails after waiting for the outside world can fail for any caller. */
function isCheck({ source, effect, doubts }: Link): boolean {
  return doubts !== undefined || (effect?.cause === "throw" && effect.leaves === "throws" && !source.async);
}

/** A constructor, or a method of what a call has just returned, works on an object that is as good as new. */
function actsOnFreshObject({ source, effect, via }: Link): boolean {
  const callsMethod = effect?.cause === "call" && !!via && isLink(via) && !!via.source.owner;
  return source === source.owner?.construct || (callsMethod && effect.site?.path?.includes(".") === false);
}

/** Whether the check tests the function's own parameter, or the state of an object that was there before. */
function isInCallersHands(head: Link, origin: Link): boolean {
  const isOfState = origin.effect?.guards?.length === 0 && !!origin.source.owner;
  if (isOfState) return head.doubts === 0 && !chainOf(head).some(actsOnFreshObject);
  return !!head.guards?.some((tests) => tests.some(({ asks }) => asks !== "presence"));
}

function isUnlikely(head: Link): boolean {
  const chain = chainOf(head);
  const origin = chain.at(-1) ?? head;
  if (head.depth > 0 && isStandIn(origin)) return true;
  // Data that the code itself has chosen fits one of the cases, and a signal from far away may never have been given.
  if (origin.effect?.isLastResort && chain.some(({ effect }) => effect?.site?.isTransparent === false)) return true;
  if (head.depth > 2 && origin.via?.source === "AbortSignal#throwIfAborted") return true;
  if (head.depth <= 1 || !isCheck(origin)) return false;
  if (ASSERTING_FUNCTIONS.has(origin.source.name ?? "") && origin.effect?.cause === "throw") return true;
  return !chain.every(isPlain) && !isInCallersHands(head, origin);
}

/** A tag with prose, or one that would not have been asked for, is not the fix's. It is its author's word that the error does come. */
function isVouchedFor({ summaries }: Analysis, link: Link): boolean {
  const lines = summaries
    .tagged(link.source)
    .flatMap(({ type, line }) => (type?.name === link.type?.name ? [line] : []));
  return (
    lines.length > 0 &&
    (isUnlikely(link) || link.source.read(readThrowsTags).some((tag) => tag.isExplained && lines.includes(tag.line)))
  );
}

export function isDoubtful(analysis: Analysis, failure: Failure): boolean {
  if (!isLink(failure) || !isUnlikely(failure)) return false;
  return !chainOf(failure).some((link) => isVouchedFor(analysis, link));
}
