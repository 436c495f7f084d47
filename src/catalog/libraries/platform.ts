// The outside work of Node and the web platform, apart from files and processes. builtins/ has the classes of their errors.
import { changes, makes, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const BODY: readonly Member[] = [
  ["arrayBuffer blob buffer bytes formData json text", reads()],
  ["clone", makes("Body")],
];

export const PLATFORM: readonly Library[] = [
  {
    packages: ["node-fetch", "node-fetch-native", "cross-fetch", "isomorphic-fetch", "make-fetch-happen"],
    globals: ["fetch", "Request", "Response"],
    exports: [
      ["() fetch", reads("Body")],
      ["Request Response", "Class"],
    ],
    types: { Class: [["#", "Body"]], Body: BODY },
  },
  {
    packages: [],
    globals: ["navigator"],
    exports: [["navigator", "Navigator"]],
    types: {
      Navigator: [["clipboard", "Clipboard"]],
      Clipboard: [
        ["read readText", reads()],
        ["write writeText", changes()],
      ],
    },
  },
  {
    packages: ["dns/promises"],
    exports: [
      ["Resolver", "exports"],
      ["lookup lookupService resolve* reverse", reads()],
    ],
  },
  { packages: ["stream/promises"], exports: [["finished pipeline", reads()]] },
];
