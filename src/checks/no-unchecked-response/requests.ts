// Which calls are a `fetch` whose response has a status to look at.
import {
  FETCH,
  GIVES_FUNCTION_UNWRAPPED,
  HINTS_AT_FETCH,
  LOCAL_SCHEME,
  MAKES_LOCAL_URL,
  NAMES_LOCAL_URL,
  TAKES_LOCAL_URL,
} from "../../catalog/fetch.js";
import type { Analysis } from "../../failure/analysis.js";
import { sourceOf } from "../../failure/carriers.js";
import { conditionsAt } from "../../flow/conditions.js";
import { describeCallee } from "../../symbols/describe.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, pathOf } from "../../syntax/names.js";
import {
  isFunction,
  isLiteral,
  keyName,
  lastName,
  methodName,
  receiverOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_STEPS = 16;

/** A wrapper can have the type of `fetch` and still throw on a bad status. */
function isWrapped(analysis: Analysis, call: Call): boolean {
  const maker = originOf(analysis.tree, call.callee, unwrapAwait);
  if (maker.type === "CallExpression") return !GIVES_FUNCTION_UNWRAPPED.has(lastName(maker.callee) ?? "");
  return isFunction(maker);
}

function isFetch(analysis: Analysis, call: Call): boolean {
  const callee = describeCallee(analysis.tree, call);
  const source = sourceOf(callee);
  const origin = source?.kind === "import" ? `${source.specifier} ${source.name}` : source?.name;
  const mayBe = HINTS_AT_FETCH.test(
    `${lastName(call.callee)} ${origin} ${callee.kind === "member" ? callee.name : ""}`,
  );
  const name = mayBe && !isWrapped(analysis, call) ? analysis.externalCalleeOf(call) : undefined;
  // The global needs no import, so what another file offers under its type is a wrapper too.
  return FETCH.test(name ?? "") && !(name === "fetch" && source?.kind === "import");
}

function isNamedAsLocal(tree: Tree, url: Node): boolean {
  const binding = bindingOf(tree, url);
  const taker = binding?.kind === "parameter" ? declaredName(binding.scope) : undefined;
  const field = url.type === "MemberExpression" ? lastName(url) : undefined;
  return NAMES_LOCAL_URL.test(field ?? "") || TAKES_LOCAL_URL.test(taker ?? "");
}

/** The first value of a variable that is only ever appended to. */
function prefixOf(tree: Tree, variable: Node): Node | undefined {
  const binding = bindingOf(tree, variable);
  const declarator = binding?.id.parent;
  if (!binding || declarator?.type !== "VariableDeclarator") return undefined;
  const appends = ({ parent }: Node): boolean => parent?.type === "AssignmentExpression" && parent.operator === "+=";
  const { writes } = referencesTo(tree, binding);
  return writes.length > 0 && writes.every(appends) ? (declarator.init ?? undefined) : undefined;
}

/** `new URL("./font.otf", import.meta.url)` names a file that is shipped with the code. */
const isShipped = ({ arguments: [file, base] }: NodeOf<"NewExpression">): boolean =>
  base?.type === "MemberExpression" && base.object.type === "MetaProperty" && !!staticString(file)?.startsWith(".");

/** A URL that no server answers, and so has no status to speak of. */
function isLocalUrl(tree: Tree, url: Node): boolean {
  let node: Node | undefined = url;
  for (let steps = 0; node && steps < MAX_STEPS; steps++) {
    const start: Node = originOf(tree, prefixOf(tree, node) ?? node, unwrapAwait);
    if (start.type === "Literal") return LOCAL_SCHEME.test(String(start.value));
    if (start.type === "CallExpression") {
      const maker = lastName(start.callee) ?? "";
      return MAKES_LOCAL_URL.has(maker) || (steps === 0 && NAMES_LOCAL_URL.test(maker));
    }
    if (start.type === "NewExpression" && isShipped(start)) return true;
    if (start.type === "TemplateLiteral") {
      const head = start.quasis[0]?.value.raw;
      if (head) return LOCAL_SCHEME.test(head);
      // A name such as `dataUrl` can be the base of a longer address.
      node = start.quasis.every(({ value }) => value.raw === "") ? start.expressions[0] : undefined;
    } else if (start.type === "BinaryExpression") node = start.left;
    else if (start.type === "NewExpression") node = start.arguments[0];
    else return steps === 0 && isNamedAsLocal(tree, start);
  }
  return false;
}

/** Whether the call stands under a test such as `url.startsWith("blob:")`. */
function isTestedAsLocal(analysis: Analysis, url: Node): boolean {
  const path = pathOf(url);
  return (
    !!path &&
    conditionsAt(analysis, url).some(({ test, holds }) => {
      if (!holds || test.type !== "CallExpression" || methodName(test) !== "startsWith") return false;
      return pathOf(receiverOf(test) ?? test) === path && LOCAL_SCHEME.test(staticString(test.arguments[0]) ?? "");
    })
  );
}

/** With `no-cors`, the status is hidden. */
function isOpaque(tree: Tree, node: Node | undefined, depth = 0): boolean {
  const options = node && originOf(tree, node);
  if (options?.type === "NewExpression") return depth < MAX_STEPS && isOpaque(tree, options.arguments[1], depth + 1);
  if (options?.type !== "ObjectExpression" || depth >= MAX_STEPS) return false;
  return options.properties.some((property) =>
    property.type === "SpreadElement"
      ? isOpaque(tree, property.argument, depth + 1)
      : keyName(property) === "mode" && isLiteral(originOf(tree, property.value), "no-cors"),
  );
}

export function givesStatus(analysis: Analysis, call: Call): boolean {
  const { tree } = analysis;
  const [url] = call.arguments;
  if (!url || !isFetch(analysis, call) || call.arguments.some((argument) => isOpaque(tree, argument))) return false;
  return !isLocalUrl(tree, url) && !isTestedAsLocal(analysis, url);
}
