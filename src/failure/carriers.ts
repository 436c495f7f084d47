// Calls that carry a failure in their value, as far as their own file tells.
import {
  ENDS_REQUEST,
  FIRST_STEPS,
  NAMES_SUPABASE,
  POSTGREST_ONLY,
  STARTS_QUERY,
  SUPABASE_REQUEST,
  TABLE_METHODS,
} from "../catalog/carriers/supabase.js";
import { NAMED_LIKE_TYPE, NAMES_SCHEMA, PARSES_SAFELY, SCHEMA_PACKAGE } from "../catalog/carriers/validators.js";
import { describe } from "../symbols/describe.js";
import { originOf } from "../symbols/references.js";
import type { Ref } from "../symbols/values.js";
import { labelOf } from "../syntax/names.js";
import { lastName, memberName, receiverOf, unwrap, unwrapAwait } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { destinationsOf } from "./results/destinations.js";

/** The import or global that a chain of members, calls and types starts from, found without reading another file. */
export function sourceOf(ref: Ref): Extract<Ref, { kind: "import" | "external" }> | undefined {
  switch (ref.kind) {
    case "import":
    case "external":
      return ref;
    case "member":
      return sourceOf(ref.object);
    case "call":
      return sourceOf(ref.callee);
    case "await":
      return sourceOf(ref.promise);
    case "new":
      return sourceOf(ref.of);
    case "either":
      return sourceOf(ref.first) ?? sourceOf(ref.second);
    default:
      return undefined;
  }
}

export interface SupabaseRequest {
  client: Ref;
  /** Whether the names alone show that it is Supabase. Otherwise the client has to. */
  isEvident: boolean;
  /** Whether it goes to the database, and so has `throwOnError`. */
  isQuery: boolean;
}

const MAX_STEPS = 40;

/** A call that is shaped like a Supabase request which does not throw. */
export function supabaseRequestOf(tree: Tree, call: Call): SupabaseRequest | undefined {
  const steps: string[] = [];
  let found: { client: Node; path: string } | undefined;
  for (let node: Node = call; steps.length < MAX_STEPS;) {
    const member: Node = node.type === "CallExpression" ? unwrap(node.callee) : node;
    const step = memberName(member);
    if (member.type !== "MemberExpression" || step === undefined) break;
    if (ENDS_REQUEST.has(step)) return undefined;
    steps.unshift(step);
    node = unwrap(member.object);
    const table = TABLE_METHODS.has(step) ? originOf(tree, node) : undefined;
    if (table?.type === "CallExpression" && memberName(table.callee) === "from") node = table;
    if (FIRST_STEPS.has(step) && SUPABASE_REQUEST.test(steps.join(".")))
      found = { client: node, path: steps.join(".") };
  }
  if (!found) return undefined;
  const client = describe(tree, found.client);
  const source = sourceOf(client);
  const names = `${labelOf(unwrapAwait(found.client))} ${source?.kind === "import" ? source.specifier : source?.name}`;
  return {
    client,
    isQuery: STARTS_QUERY.test(found.path),
    isEvident: NAMES_SUPABASE.test(names) || POSTGREST_ONLY.test(found.path),
  };
}

/** Helpers for JSON are named `safeParse` too, and give the value or nothing. */
function isSchema(tree: Tree, receiver: Node, call: Call): boolean {
  const name = lastName(receiver.type === "CallExpression" ? receiver.callee : receiver) ?? "";
  if (NAMES_SCHEMA.test(labelOf(receiver))) return true;
  const ref = describe(tree, receiver);
  const source = sourceOf(ref);
  if (source?.kind === "import" && SCHEMA_PACKAGE.test(source.specifier)) return true;
  const isWholePackage =
    ref.kind === "import" && ["*", "=", "default"].includes(ref.name) && !ref.specifier.startsWith(".");
  if (NAMED_LIKE_TYPE.test(name) && !isWholePackage) return true;
  return [...destinationsOf({ tree }, call)].some((use) => use.name === "success");
}

/** `schema.safeParse(input)`, or `safeParse(schema, input)` of a schema library. */
export function parsesSafely(tree: Tree, call: Call): boolean {
  const receiver = receiverOf(call);
  if (receiver) return PARSES_SAFELY.test(memberName(call.callee) ?? "") && isSchema(tree, receiver, call);
  const callee = call.arguments.length >= 2 ? describe(tree, call.callee) : undefined;
  const source = callee && sourceOf(callee);
  const name = callee?.kind === "member" || callee?.kind === "import" ? callee.name : "";
  return source?.kind === "import" && SCHEMA_PACKAGE.test(source.specifier) && PARSES_SAFELY.test(name);
}
