// How a call can fail, as far as the catalog knows its built-in or library.
import type { Builtin } from "../../catalog/builtins.js";
import { RETRIED_CONNECT } from "../../catalog/libraries/redis.js";
import type { LibraryCall } from "../../catalog/outside-work.js";
import { RACING_BUILTINS, ROUTINE_DISK_WORK } from "../../catalog/work-names.js";
import { builtinAt, libraryCallAt } from "../../failure/call-shapes.js";
import { SAFE } from "./leaves.js";
import type { Call, Leaf } from "./leaves.js";

function leafOfWork({ gives, work }: LibraryCall, { channel, site }: Call): Leaf {
  const waits = channel !== "throws";
  // A call that gives a promise, or takes a callback, does not fail where it starts.
  if (waits === (gives === "value")) return SAFE;
  return { kind: "outside", waits, changes: work === "changes" || !!site?.isWriteRequest };
}

function leafOfBuiltin(builtin: Builtin, { channel, site }: Call): Leaf {
  const waits = channel !== "throws";
  if (waits !== !!builtin.async) return SAFE;
  const errors = waits ? builtin.rejects : builtin.throws;
  if (!errors) return { kind: "unknown", waits };
  if (errors.length === 0 || (builtin.parses && site?.isVetted)) return SAFE;
  return { kind: "thrown", waits, isCheck: !!builtin.parses };
}

export function cataloguedLeaf(name: string, call: Call): Leaf | undefined {
  const known = libraryCallAt(name, call.site);
  const isRetried = !!call.site?.mayRetry && RETRIED_CONNECT.name.test(name);
  if (known?.work)
    return { ...leafOfWork(known, call), external: name, isRare: ROUTINE_DISK_WORK.test(name) || isRetried };
  const builtin = builtinAt(name, call.site);
  if (builtin) return { ...leafOfBuiltin(builtin, call), isRare: !RACING_BUILTINS.has(name) };
  if (known?.neverFails) return SAFE;
  // A step that only builds something gives no promise, whatever its name suggests.
  return known?.gives === "value" && call.channel === "rejects" && !call.isAwaited ? SAFE : undefined;
}
