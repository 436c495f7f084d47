// Every set-up and release in a file, found in one pass.
import type { Analysis } from "../../failure/analysis.js";
import { findConfigured } from "../../failure/configured.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { bySource, groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { lastName, receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";
import type { Tree } from "../../syntax/tree.js";
import { handleLentBy, handlesIn, handlesReleasedBy } from "./handles.js";
import { keyOf, variableKey } from "./keys.js";
import type { SetUp } from "./marks.js";
import { callsUndoneBy, setUpByCall } from "./paired-calls.js";
import { countOf, placeKey, setUpByWrite, stateRestoredBy, writesBy } from "./state.js";

export interface Inventory {
  setUps: SetUp[];
  /** By key, in source order. */
  releases: Map<string, Node[]>;
}

/** A call that `settings.fallible.resources` names as an acquisition. */
function configuredSetUp(analysis: Analysis, call: Call): SetUp | undefined {
  const { tree, settings } = analysis;
  const resource = settings.resources.find(({ acquire }) => findConfigured(analysis, call.callee, [acquire]));
  if (!resource) return undefined;
  const target = targetOf(settledUseOf(call));
  const handle = bindingOf(tree, target);
  if (handle?.kind === "using" || (target && !handle)) return undefined;
  const subject = target ?? receiverOf(call) ?? unwrap(call.callee);
  const key = target || receiverOf(call) ? keyOf(tree, subject) : "";
  const keys = resource.release.map((name) => `configured ${name.split(".").at(-1)} ${key}`);
  return {
    node: call,
    kind: handle ? "handle" : "resource",
    subject,
    handle,
    keys: handle ? [...keys, `call ${key}`] : keys,
  };
}

function configuredReleases({ tree, settings }: Analysis, call: Call): string[] {
  const name = lastName(call.callee);
  if (!settings.resources.some(({ release }) => release.some((wanted) => wanted.split(".").at(-1) === name))) return [];
  return [receiverOf(call), call.arguments[0], undefined].map(
    (subject) => `configured ${name} ${subject ? keyOf(tree, subject) : ""}`,
  );
}

type Releases = Inventory["releases"];

function addRelease(releases: Releases, node: Node, keys: string[]): void {
  for (const key of keys) {
    const nodes = releases.get(key);
    if (nodes) nodes.push(node);
    else releases.set(key, [node]);
  }
}

// Most calls and writes set nothing up, so each kind finds its releases first, and looks only where one could match.

function callsAndHandles(analysis: Analysis, releases: Releases): (SetUp | undefined)[] {
  const { tree, settings } = analysis;
  const calls = tree.all("CallExpression");
  for (const call of calls) {
    addRelease(releases, call, handlesReleasedBy(tree, call));
    addRelease(releases, call, callsUndoneBy(tree, call));
    if (settings.resources.length > 0) addRelease(releases, call, configuredReleases(analysis, call));
  }
  const subjects = new Set([...releases.keys()].map((key) => key.slice(key.lastIndexOf(" ") + 1)));
  const isReleased = (target: Node): boolean =>
    namesIn(target).some((id) =>
      subjects.has(variableKey(target.parent?.type === "AssignmentExpression" ? (bindingOf(tree, id)?.id ?? id) : id)),
    );
  const holds = (target: Node, value: Node | null): SetUp[] =>
    value && isReleased(target) ? handlesIn(tree, target, value) : [];
  return [
    ...(settings.resources.length > 0 ? calls.map((call) => configuredSetUp(analysis, call)) : []),
    ...calls.map((call) => handleLentBy(tree, call) ?? setUpByCall(tree, call)),
    ...tree.all("VariableDeclarator").flatMap(({ id, init }) => holds(id, init)),
    ...tree.all("AssignmentExpression").flatMap(({ left, right }) => holds(left, right)),
  ];
}

function counters(tree: Tree, releases: Releases): SetUp[] {
  const changes = [...tree.all("AssignmentExpression"), ...tree.all("UpdateExpression")];
  if (!changes.some(({ operator }) => operator === "--" || operator === "-=")) return [];
  return changes.flatMap((node) => {
    const count = countOf(tree, node);
    if (count && !count.up) addRelease(releases, node, [count.key]);
    return count?.up ? { node, kind: "counter", subject: count.subject, keys: [count.key] } : [];
  });
}

function state(tree: Tree, releases: Releases): (SetUp | undefined)[] {
  const writes = [
    ...tree.all("UnaryExpression"),
    ...tree.all("CallExpression"),
    ...tree.all("AssignmentExpression"),
  ].flatMap(writesBy);
  const places = groupBy(writes, ({ target, field }) => field ?? lastName(target) ?? "");
  const rewritten = [...places.values()].filter((same) => same.length > 1).flat();
  for (const write of rewritten)
    addRelease(releases, write.node, [...stateRestoredBy(tree, write), `write ${placeKey(tree, write)}`]);
  return rewritten.map((write) => {
    const setUp = setUpByWrite(tree, write);
    // A value that is never emptied, only put back, was saved.
    return setUp?.kind === "occupant" && !releases.has(setUp.keys[0] as string) ? { ...setUp, kind: "saved" } : setUp;
  });
}

export const inventoryOf = memoized((analysis: Analysis): Inventory => {
  const releases: Releases = new Map();
  const candidates = [
    ...callsAndHandles(analysis, releases),
    ...counters(analysis.tree, releases),
    ...state(analysis.tree, releases),
  ];
  for (const nodes of releases.values()) nodes.sort(bySource);
  const setUps = candidates.filter((setUp): setUp is SetUp => !!setUp?.keys.some((key) => releases.has(key)));
  return { setUps: setUps.sort((a, b) => bySource(a.node, b.node)), releases };
});
