// A command tells of a failure, and ends with the code of a success.
import { EXITING_WORDS, HINTS_AT_COMMAND, SHUTDOWN_WORDS } from "../../catalog/complaints.js";
import { isApplication } from "../../evidence/application.js";
import { guardsTeardown, tearsDown } from "../../evidence/fate/teardown.js";
import { hostOf } from "../../evidence/host.js";
import { purposeOf } from "../../evidence/purpose.js";
import { stepsAfter } from "../../evidence/reliance.js";
import { isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { tellsSomeone } from "../../failure/handing.js";
import { functionAt, handlerAt } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf } from "../../symbols/scopes.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { memoized } from "../../syntax/memo.js";
import { declaredName, pathOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  invocationWith,
  isFunction,
  isLiteral,
  lastName,
  memberName,
  ownerOf,
  startOf,
  statementsIn,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { commandsIn, isFinal, isLastOfCommand, isRunByOthers } from "./commands.js";
import { callIn, isComplaint, mayLeaveByHelper, tellsOfFailure } from "./complaints.js";
import { exitWithOne, setExitCodeAfter } from "./edits.js";
import type { Fault } from "./fault.js";

const setsExitCode = (tree: Tree): boolean =>
  tree.unordered("AssignmentExpression").some(({ left }) => memberName(left) === "exitCode");

/** The handler whose whole body a block is. */
function handlerWithBody(tree: Tree, block: Node): Handler | undefined {
  const { parent } = block;
  const holder = isFunction(parent) ? invocationWith(parent) : parent;
  const handler =
    holder?.type === "CatchClause" || holder?.type === "CallExpression" ? handlerAt(tree, holder) : undefined;
  return handler?.code === parent ? handler : undefined;
}

/** A process that was asked to stop has done so, even if some of its tidying failed. */
function isInShutdown(node: Node): boolean {
  const owner = ownerOf(node);
  const event = staticString(invocationWith(owner)?.arguments[0]) ?? "";
  if (event.startsWith("SIG") || wordsOf(declaredName(owner) ?? "").some((word) => SHUTDOWN_WORDS.has(word)))
    return true;
  const taker = invocationWith(owner);
  return !!taker && isInShutdown(taker);
}

/** Scripts branch on a command's code. That of any other application matters only under some supervisors. */
const isScripted = (analysis: Analysis): boolean => hostOf(analysis) === "command" || !isApplication(analysis);

function witnessOf(analysis: Analysis, block: Node, complaint: Node, end: Node, handler?: Handler): Witness {
  const { tree } = analysis;
  const source = handler && sourceOfHandler(analysis, handler);
  // A script that spells out the 0 means not to stop the build.
  const isChosen = purposeOf(analysis) === "script" && end.type === "CallExpression" && isLiteral(end.arguments[0], 0);
  const isWhole = !!handler?.call && isLastOfCommand(analysis, handler.call);
  const isByHand = (isWhole || purposeOf(analysis) === "script") && !isRunByOthers(analysis);
  const isAccountedFor =
    isChosen ||
    isByHand ||
    (!!handler && guardsTeardown(tree, handler)) ||
    isInShutdown(block) ||
    source?.kind === "never" ||
    reasonsAmong(tree, commentsIn(tree, block)).length > 0;
  // A handler around a whole program may only ever see failures that nobody scripts against.
  const isSure = (!source || isReal(source)) && !isWhole && purposeOf(analysis) === "product" && isScripted(analysis);
  return {
    grade: isAccountedFor ? "style" : isSure ? "bug" : "risk",
    trace: [
      ...(source?.trace ?? []),
      placeOf(analysis, complaint, "The failure is told"),
      placeOf(analysis, end, "The command ends with code 0"),
    ],
    harmsAnyCode: purposeOf(analysis) === "script",
  };
}

function endsWithZero(tree: Tree, call: Call): boolean {
  if (pathOf(call.callee) !== "process.exit") return false;
  return call.arguments[0] ? isLiteral(call.arguments[0], 0) : !setsExitCode(tree);
}

/** The exit that follows a handler, in its `finally` or after it, where the `try` holds the work of the whole function. */
function exitRightAfter(tree: Tree, clause: NodeOf<"CatchClause">): Call | undefined {
  const exit = stepsAfter(tree, clause).find(
    (step): step is Call => step.type === "CallExpression" && endsWithZero(tree, step),
  );
  const work = tree
    .own(ownerOf(clause), "AwaitExpression")
    .filter(
      ({ argument }) => argument.type === "CallExpression" && !tree.inside(argument, "CallExpression").some(tearsDown),
    );
  const isMainWork = work.length > 0 && work.every((wait) => contains(clause.parent.block, wait));
  return exit && isMainWork && !setsExitCode(tree) ? exit : undefined;
}

/** Whether the command is over once a block has run to its end. */
function endsCommand(analysis: Analysis, block: Node, handler: Handler | undefined): boolean {
  const { tree } = analysis;
  const exitsLater = tree
    .inside(handler?.call ? tree.program : ownerOf(block), "CallExpression")
    .some(
      (call) => startOf(call) > endOf(block) && pathOf(call.callee) === "process.exit" && !endsWithZero(tree, call),
    );
  if (exitsLater) return false;
  if (handler?.call) return isLastOfCommand(analysis, handler.call);
  const isBranch = !!handler || block.parent?.type === "IfStatement";
  return isBranch && isFinal(block) && commandsIn(analysis).has(ownerOf(block));
}

/** A call that is given a code or is named for exiting, or a helper that throws or exits, even if only later. */
function maySetExitCode(tree: Tree, call: Call): boolean {
  const isExiting = ({ callee }: Call): boolean =>
    wordsOf(lastName(callee) ?? "").some((word) => EXITING_WORDS.has(word));
  const helper = functionAt(tree, call.callee);
  if (
    helper &&
    (tree.inside(helper, "ThrowStatement").length > 0 || tree.inside(helper, "CallExpression").some(isExiting))
  )
    return true;
  const takesCode = call.arguments.some(
    (given) => given.type === "Literal" && typeof given.value === "number" && given.value !== 0,
  );
  return !tellsSomeone(call) && (takesCode || isExiting(call));
}

/** A function of a file that deals in exit codes, or one out of sight that does more than tell. */
function maySetCodeElsewhere(analysis: Analysis, call: Call): boolean {
  if (functionAt(analysis.tree, call.callee) || bindingOf(analysis.tree, call.callee)?.kind === "parameter")
    return false;
  const callee = analysis.calleeOf(call);
  if (callee.kind === "function" && callee.definition.tree.text.includes("process.exit")) return true;
  return call.callee.type === "Identifier" && !tellsSomeone(call);
}

const mayLeadToCode = (analysis: Analysis, call: Call): boolean =>
  maySetExitCode(analysis.tree, call) || maySetCodeElsewhere(analysis, call);

/** The calls of each `finally` that runs after a block. */
const finalCallsAfter = (tree: Tree, block: Node): Call[] =>
  [...ancestry(block)]
    .flatMap(([node]) =>
      node.type === "TryStatement" && node.finalizer ? tree.inside(node.finalizer, "CallExpression") : [],
    )
    .filter((call) => !endsWithZero(tree, call) && !tearsDown(call));

const mayEndCommand = memoized(
  (analysis: Analysis): boolean =>
    HINTS_AT_COMMAND.test(analysis.tree.text) ||
    analysis.tree.own(analysis.tree.program, "CallExpression").some((call) => isLastOfCommand(analysis, call)),
);

/** Asked of each block that holds a complaint. */
export function falseExitCodeIn(analysis: Analysis, block: Node): Fault | undefined {
  const { tree } = analysis;
  if (!mayEndCommand(analysis)) return undefined;
  const statements = statementsIn(block) ?? [];
  const last = statements.at(-1);
  const calls = statements.flatMap((statement) => callIn(statement) ?? []);
  if (!last || !calls.some((call) => isComplaint(tree, call))) return undefined;
  const handler = handlerWithBody(tree, block);
  const complaint = calls.findLast((call) => (handler ? isComplaint : tellsOfFailure)(tree, call));
  if (!complaint) return undefined;
  const data = { line: tree.lineOf(complaint) };
  const exit = callIn(last);
  if (exit && endsWithZero(tree, exit)) {
    const witness = witnessOf(analysis, block, complaint, exit, handler);
    // A bare exit takes the code that an earlier call may have set.
    if (!exit.arguments[0] && calls.some((call) => call !== exit && mayLeadToCode(analysis, call)))
      witness.grade = "style";
    return { kind: "exitsZero", node: exit, witness, data, suggestion: exitWithOne(exit) };
  }
  const exitAfter = handler?.node.type === "CatchClause" && exitRightAfter(tree, handler.node);
  if (exitAfter && !mayLeaveByHelper(analysis, block)) {
    const witness = witnessOf(analysis, block, complaint, exitAfter, handler);
    return { kind: "exitsZero", node: exitAfter, witness, data };
  }
  const returns = last.type === "ReturnStatement" && !last.argument && commandsIn(analysis).has(ownerOf(block));
  const onlyTells = statements.every((statement) => callIn(statement) ?? (returns && statement === last));
  if (!onlyTells || !(returns || endsCommand(analysis, block, handler)) || setsExitCode(tree)) return undefined;
  if (mayLeaveByHelper(analysis, block) || calls.some((call) => analysis.endingOf(call) !== "no")) return undefined;
  if (calls.some((call) => maySetExitCode(tree, call))) return undefined;
  const node = returns ? last : complaint;
  const witness = witnessOf(analysis, block, complaint, last, handler);
  if ([...calls, ...finalCallsAfter(tree, block)].some((call) => mayLeadToCode(analysis, call)))
    witness.grade = "style";
  return { kind: "endsZero", node, witness, data, suggestion: setExitCodeAfter(tree, complaint) };
}

/** `main().catch(console.error)`, and the same with an arrow. */
export function falseExitCodeOf(analysis: Analysis, handler: Handler): Fault | undefined {
  const { tree } = analysis;
  const { node, call } = handler;
  const body = isFunction(node) && node.body.type === "CallExpression" ? node.body : undefined;
  const logs = pathOf(body?.callee ?? node) === "console.error";
  if (!call || !logs || !endsCommand(analysis, node, handler) || setsExitCode(tree)) return undefined;
  return {
    kind: "endsZero",
    node: body ?? node,
    witness: witnessOf(analysis, node, node, node, handler),
    data: { line: tree.lineOf(node) },
  };
}
