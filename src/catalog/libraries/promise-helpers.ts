import { promises } from "../library.js";
import type { Library } from "../library.js";

export const PROMISE_HELPERS: readonly Library[] = [
  {
    packages: ["p-map", "p-retry", "p-timeout", "p-event", "p-wait-for", "delay"],
    exports: [["() pEvent", promises()]],
  },
];
