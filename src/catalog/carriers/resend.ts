// Resend's SDK never rejects for a refused request. It answers `{ data, error }`, of which one is null.
import type { CarryingCall } from "./carrier.js";

export const RESEND: readonly CarryingCall[] = [
  {
    // `verify` is left out: that of `webhooks` throws.
    callee: /^resend:Resend#(?:\w+\.)+(?:add|cancel|create|duplicate|forward|get|list|publish|remove|send|update)$/,
    signal: "in `error`",
    check: { failed: "$.error", reason: "$.error" },
    isAsync: true,
  },
];
