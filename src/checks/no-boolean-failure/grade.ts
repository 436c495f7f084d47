// Grades a bare `false` by what is lost behind it, and whether anyone learns the reason.
import { STORES_DATA } from "../../catalog/best-effort.js";
import { NAMES_STATE, NAMES_TRIAL, PROBES_FILE } from "../../catalog/questions.js";
import { isApplication } from "../../evidence/application.js";
import { hasFate } from "../../evidence/fate.js";
import { hostOf } from "../../evidence/host.js";
import { changeIn, isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Grade, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Answer } from "../../failure/answers.js";
import { isLogCall } from "../../failure/handing.js";
import { nameOf } from "../../failure/probes.js";
import type { Handler } from "../../flow/handlers.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { isFunction, isOneOf, lastName, ownerOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

export interface Verdict {
  witness: Witness;
  /** What is answered, for a message. */
  failure: string;
}

function storesData(tree: Tree, { guarded }: Handler): boolean {
  const steps = [...tree.inside(guarded, "CallExpression"), ...tree.inside(guarded, "NewExpression")];
  return steps.some(({ callee }) => STORES_DATA.test(lastName(callee) ?? ""));
}

const onlyLogs = (tree: Tree, { node }: Handler): boolean => tree.inside(node, "CallExpression").every(isLogCall);

/** A function that a module of a package exports has callers in other files, and no interface that fixes its answer. */
function isOfferedByPackage(tree: Tree, { node }: Handler): boolean {
  const owner = ownerOf(node);
  const declaration = owner.parent?.type === "VariableDeclarator" ? owner.parent.parent : owner;
  return (
    manifestsOf(tree.path).length > 0 &&
    isOneOf(declaration.parent, "ExportNamedDeclaration", "ExportDefaultDeclaration")
  );
}

function isNamed({ node }: Handler, pattern: RegExp): boolean {
  const owner = ownerOf(node);
  return isFunction(owner) && pattern.test(nameOf(owner) ?? "");
}

/** The `false` is then first of all the answer to a question. */
const asksToo = (tree: Tree, handler: Handler): boolean =>
  isNamed(handler, NAMES_STATE) ||
  tree
    .inside(handler.guarded, "CallExpression")
    .some((call) => PROBES_FILE.test(lastName(call.callee) ?? "") && settledUseOf(call).kind === "dropped");

/** A log does not bring back data that a caller, out of sight, takes to be stored. A command's user reads the log. */
function gradeOfAnswer(analysis: Analysis, handler: Handler): Grade {
  const { tree } = analysis;
  if (hasFate(analysis, handler, "explained") || isNamed(handler, NAMES_TRIAL)) return "style";
  const isStore = storesData(tree, handler);
  if (isStore && onlyLogs(tree, handler) && isOfferedByPackage(tree, handler)) {
    if (!isApplication(analysis)) return "risk";
    if (hostOf(analysis) !== "command") return "bug";
  }
  if (hasFate(analysis, handler, "shown") || hasFate(analysis, handler, "announced")) return "style";
  if (isStore || !isApplication(analysis)) return "risk";
  if (asksToo(tree, handler)) return "style";
  // A page's own tools show why its request failed.
  return hostOf(analysis) !== "page" && changeIn(analysis, handler.guarded)?.isLikely ? "risk" : "style";
}

export function verdictOn(analysis: Analysis, { handler, at }: Answer): Verdict {
  const answered = placeOf(analysis, at, "The answer gives no reason");
  const grade = gradeOfAnswer(analysis, handler);
  if (grade === "style") return { witness: { grade, trace: [answered] }, failure: "an error" };
  const source = sourceOfHandler(analysis, handler);
  return {
    witness: { grade: source.kind === "never" ? "style" : grade, trace: [...source.trace, answered] },
    failure: isReal(source) ? `an error from ${source.label}` : "an error",
  };
}
