// Calls that carry a failure in their value, as far as their own file tells.
import { PARSES_SAFELY, POSTGREST_ONLY, SUPABASE_REQUEST } from "../catalog/results.js";
import { describe } from "../symbols/describe.js";
import { originOf } from "../symbols/references.js";
import type { Ref } from "../symbols/values.js";
import { labelOf } from "../syntax/names.js";
import { memberName, unwrap, unwrapAwait } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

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

const FIRST_STEP = /^(?:from|rpc|schema|storage|functions|auth)$/;
const MAX_STEPS = 40;

/** A call that is shaped like a Supabase request which does not throw. */
export function supabaseRequestOf(tree: Tree, call: Call): SupabaseRequest | undefined {
  const steps: string[] = [];
  let found: { client: Node; path: string } | undefined;
  for (let node: Node = call; steps.length < MAX_STEPS;) {
    const member: Node = node.type === "CallExpression" ? unwrap(node.callee) : node;
    const step = memberName(member);
    if (member.type !== "MemberExpression" || step === undefined) break;
    if (/^(?:throwOnError|then|catch|finally)$/.test(step)) return undefined;
    steps.unshift(step);
    node = unwrap(member.object);
    const table = /^(?:select|insert|upsert|update|delete)$/.test(step) ? originOf(tree, node) : undefined;
    if (table?.type === "CallExpression" && memberName(table.callee) === "from") node = table;
    if (FIRST_STEP.test(step) && SUPABASE_REQUEST.test(steps.join(".")))
      found = { client: node, path: steps.join(".") };
  }
  if (!found) return undefined;
  const client = describe(tree, found.client);
  const source = sourceOf(client);
  const names = `${labelOf(unwrapAwait(found.client))} ${source?.kind === "import" ? source.specifier : source?.name}`;
  return {
    client,
    isQuery: /^(?:schema|from|rpc)/.test(found.path),
    isEvident: /supabase/i.test(names) || POSTGREST_ONLY.test(found.path),
  };
}

/** `schema.safeParse(input)`, or `safeParse(schema, input)` of a schema library. */
export function parsesSafely(tree: Tree, call: Call): boolean {
  const method = memberName(call.callee);
  if (method !== undefined) return PARSES_SAFELY.test(method);
  const callee = call.arguments.length >= 2 ? describe(tree, call.callee) : undefined;
  const source = callee && sourceOf(callee);
  const name = callee?.kind === "member" || callee?.kind === "import" ? callee.name : "";
  return source?.kind === "import" && /^(?:zod|valibot)\b/.test(source.specifier) && PARSES_SAFELY.test(name);
}
