// Ways of running a program that tell of its failure in their value.
import type { CarryingCall } from "./carrier.js";

const EXECA = {
  option: { name: "reject", values: [false] },
  signal: "in `failed` and `exitCode`",
  // After a failure, the value is the error that would have been thrown.
  check: { failed: "$.failed", reason: "$", isError: true },
  alwaysHasValue: true,
  isProcess: true,
  isOptedInto: true,
} as const;

export const PROCESSES: readonly CarryingCall[] = [
  {
    callee: /^(?:child_process:spawnSync|cross-spawn:sync)$/,
    signal: "in `status` and `error`",
    // `status` is null if the program did not start or was killed.
    check: { failed: "$.status !== 0", reason: "$.error" },
    alwaysHasValue: true,
    isProcess: true,
  },
  { ...EXECA, callee: /^execa:(?:execa(?:Command)?Sync|sync|commandSync)$/ },
  { ...EXECA, callee: /^execa:(?:execa(?:Command|Node)?|command|node)?$/, isAsync: true },
];
