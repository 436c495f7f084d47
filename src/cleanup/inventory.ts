// Every set-up and release in a file, found in one pass.
import type { Analysis } from "../failure/analysis.js";
import { findConfigured } from "../failure/configured.js";
import { bySource } from "../syntax/collections.js";
import { memoized } from "../syntax/memo.js";
import { lastName, receiverOf, unwrap } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import { settledUseOf, targetOf } from "../syntax/usage.js";
import { bindingOf } from "../symbols/scopes.js";
import { handlesIn, handlesReleasedBy } from "./handles.js";
import { keyOf } from "./keys.js";
import type { SetUp } from "./marks.js";
import { callsUndoneBy, setUpByCall } from "./paired-calls.js";
import { countOf, placeKey, setUpByWrite, stateRestoredBy, writesBy } from "./state.js";
import type { Write } from "./state.js";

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

export const inventoryOf = memoized((analysis: Analysis): Inventory => {
  const { tree } = analysis;
  const releases = new Map<string, Node[]>();
  const candidates: (SetUp | undefined)[] = [];
  const writes: Write[] = tree.all("UnaryExpression").flatMap(writesBy);
  const release = (node: Node, keys: string[]): void => {
    for (const key of keys) {
      const nodes = releases.get(key);
      if (nodes) nodes.push(node);
      else releases.set(key, [node]);
    }
  };

  for (const call of tree.all("CallExpression")) {
    if (analysis.settings.resources.length > 0) {
      candidates.push(configuredSetUp(analysis, call));
      release(call, configuredReleases(analysis, call));
    }
    release(call, handlesReleasedBy(tree, call));
    release(call, callsUndoneBy(tree, call));
    candidates.push(setUpByCall(tree, call));
    writes.push(...writesBy(call));
  }
  for (const { id, init } of tree.all("VariableDeclarator")) if (init) candidates.push(...handlesIn(tree, id, init));
  for (const node of [...tree.all("AssignmentExpression"), ...tree.all("UpdateExpression")]) {
    const count = countOf(tree, node);
    if (count?.up) candidates.push({ node, kind: "counter", subject: count.subject, keys: [count.key] });
    else if (count) release(node, [count.key]);
    else if (node.type === "AssignmentExpression") {
      writes.push(...writesBy(node));
      candidates.push(...handlesIn(tree, node.left, node.right));
    }
  }
  for (const write of writes) release(write.node, [...stateRestoredBy(tree, write), `write ${placeKey(tree, write)}`]);
  for (const write of writes) candidates.push(setUpByWrite(tree, write));
  for (const nodes of releases.values()) nodes.sort(bySource);

  const setUps = candidates.filter((setUp): setUp is SetUp => !!setUp?.keys.some((key) => releases.has(key)));
  // A value that is never emptied, only put back, was saved.
  for (const setUp of setUps)
    if (setUp.kind === "occupant" && !releases.has(setUp.keys[0] as string)) setUp.kind = "saved";
  return { setUps: setUps.sort((a, b) => bySource(a.node, b.node)), releases };
});
