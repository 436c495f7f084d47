// Grades a bare `false` by what is lost behind it, and whether anyone learns the reason.
import { STORES_DATA } from "../../catalog/best-effort.js";
import { isApplication } from "../../evidence/application.js";
import { hasFate } from "../../evidence/fate.js";
import { isReal, sourceOfHandler } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Answer } from "../../failure/answers.js";
import { isLogCall } from "../../failure/handing.js";
import type { Handler } from "../../flow/handlers.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { isOneOf, lastName, ownerOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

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

/** A log does not bring back data that a caller, out of sight, takes to be stored. */
function isWorthRaising(analysis: Analysis, handler: Handler): boolean {
  const isStore = storesData(analysis.tree, handler);
  if (hasFate(analysis, handler, "explained")) return false;
  if (hasFate(analysis, handler, "shown") || hasFate(analysis, handler, "announced"))
    return isStore && onlyLogs(analysis.tree, handler) && isOfferedByPackage(analysis.tree, handler);
  return isStore || !isApplication(analysis);
}

export function verdictOn(analysis: Analysis, { handler, at }: Answer): Verdict {
  const answered = placeOf(analysis, at, "The answer gives no reason");
  if (!isWorthRaising(analysis, handler))
    return { witness: { grade: "style", trace: [answered] }, failure: "an error" };
  const source = sourceOfHandler(analysis, handler);
  return {
    witness: { grade: source.kind === "never" ? "style" : "risk", trace: [...source.trace, answered] },
    failure: isReal(source) ? `an error from ${source.label}` : "an error",
  };
}
