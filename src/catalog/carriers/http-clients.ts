// HTTP clients that resolve on an HTTP error.
import type { CarryingCall } from "./carrier.js";

export const HTTP_CLIENTS: readonly CarryingCall[] = [
  {
    // `{ data, response }` for a 2xx, and otherwise `{ error, response }`, whose `error` is the body and can be empty.
    callee: /^openapi-fetch:.*[.#](?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE|request)$/,
    signal: "in `error`",
    check: { failed: "!$.response.ok", reason: "$.error" },
    isAsync: true,
  },
  {
    // It resolves whenever `validateStatus` is null or answers true.
    callee: /^axios:(?:create\(\)\.?)?(?:get|head|options|request|post|put|patch|delete|(?:post|put|patch)Form)?$/,
    option: { name: "validateStatus", values: [true, null] },
    signal: "in `status`",
    check: { failed: "$.status >= 400" },
    isAsync: true,
    alwaysHasValue: true,
    hidesInEmptyValue: true,
  },
];
