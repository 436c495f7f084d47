// Whether anyone can notice what stays behind in an application, which can do without most of it.
import { OPENS_FILE_STREAM } from "../../catalog/acquisitions.js";
import { OPENS_CONNECTION } from "../../catalog/events.js";
import { AWAITED_RESOURCE_NOUNS, MIGRATION_FILE, MIGRATION_STEPS, RESOURCE_NOUNS } from "../../catalog/lifetimes.js";
import { LOCKING_WORDS, MAKING_VERBS } from "../../catalog/resources.js";
import { isApplication } from "../../evidence/application.js";
import { endsWithCommand, isInCommandPackage } from "../../evidence/lifetime.js";
import type { Lifetime } from "../../evidence/lifetime.js";
import type { Analysis } from "../../failure/analysis.js";
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, wordsOf } from "../../syntax/names.js";
import { isFunction, isOneOf, lastName, ownerOf, rootOf } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { asksLender } from "./pairs/handles.js";
import type { SetUp } from "./pairs/set-up.js";

export const mustShowHarm = (analysis: Analysis): boolean => isApplication(analysis) || isInCommandPackage(analysis);

export const wordsOfCallee = (node: Node): readonly string[] =>
  isOneOf(node, "CallExpression", "NewExpression") ? wordsOf(lastName(node.callee) ?? "") : [];

/** Whether the set-up itself says that it takes something. Otherwise only its release or its variable suggests that. */
export function saysItAcquires({ node, kind }: SetUp): boolean {
  if (kind !== "handle" || node.type !== "CallExpression") return true;
  const lists = [RESOURCE_NOUNS, AWAITED_RESOURCE_NOUNS, LOCKING_WORDS, MAKING_VERBS];
  return asksLender(node) || wordsOfCallee(node).some((word) => lists.some((list) => list.has(word)));
}

/** A client that the whole module shares has one connection, which the next call uses again. */
function connectsSharedClient(tree: Tree, { node, kind, subject }: SetUp): boolean {
  if (kind !== "resource" || wordsOfCallee(node).at(-1) !== OPENS_CONNECTION) return false;
  const client = bindingOf(tree, rootOf(subject));
  return !!client && !isFunction(ownerOf(client.id));
}

/** What is opened with markup is a view, which the user can close. */
const opensView = ({ node }: SetUp): boolean =>
  node.type === "CallExpression" && node.arguments.some(({ type }) => type === "JSXElement");

const isScarce = (tree: Tree, setUp: SetUp): boolean =>
  saysItAcquires(setUp) && !connectsSharedClient(tree, setUp) && !opensView(setUp);

const opensFileStream = ({ node }: SetUp): boolean =>
  node.type === "CallExpression" && OPENS_FILE_STREAM.has(lastName(node.callee) ?? "");

/** State on an object that this call is given, makes or waits for. Nothing shows that a later call gets the same one. */
function isOnOwnObject(tree: Tree, { node, subject }: SetUp): boolean {
  const binding = subject.type === "MemberExpression" ? bindingOf(tree, rootOf(subject)) : undefined;
  if (!binding || ownerOf(binding.id) !== ownerOf(node)) return false;
  const value = soleValueOf(tree, binding);
  if (!value) return binding.kind === "parameter";
  return value.type === "AwaitExpression" || MAKING_VERBS.has(wordsOfCallee(value)[0] ?? "");
}

/** A migration runs once, and its runner stops at a failure. */
const isInMigration = (tree: Tree, node: Node): boolean =>
  MIGRATION_STEPS.has(declaredName(ownerOf(node)) ?? "") && MIGRATION_FILE.test(tree.path);

/** Whether anyone can notice what stays behind, whatever skips the release. */
export function isNoticed(analysis: Analysis, setUp: SetUp, { kind }: Lifetime): boolean {
  const { tree } = analysis;
  if (isInMigration(tree, setUp.node)) return false;
  if (kind === "display" || kind === "process") return true;
  if (kind === "gate") return !isOnOwnObject(tree, setUp);
  const isMissed = kind === "resource" ? isScarce(tree, setUp) : kind === "other" && opensFileStream(setUp);
  return isMissed && !endsWithCommand(analysis, setUp.node);
}
