import { changes, lazy, makes, orCallback, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const verbs = (type?: string): Member[] => [
  ["() get head options request", reads(type)],
  ["post put patch delete postForm putForm patchForm", changes(type)],
];

/** The promise of a request has shortcuts to the body, which stand for the whole request. */
const withBodies = (bodies: string): Library["types"] => ({ Read: [[bodies, reads()]], Change: [[bodies, changes()]] });

const SHORTCUT_VERBS: readonly Member[] = [
  ["() get head", reads("Read")],
  ["post put patch delete", changes("Change")],
];

const SUPERAGENT_STEPS = `accept attach auth buffer field ok query redirects responseType retry send set timeout type unset
  use withCredentials`;

/** Requests whose failure goes through interceptors first. */
export const INTERCEPTED_CALL = /^axios:/;

export const HTTP_CLIENTS: readonly Library[] = [
  {
    packages: ["axios"],
    exports: [...verbs(), ["create", makes("exports")], ["Axios AxiosInstance AxiosStatic", "exports"]],
  },
  {
    packages: ["ky", "ky-universal"],
    exports: [...SHORTCUT_VERBS, ["create extend", makes("exports")], ["KyInstance", "exports"]],
    types: withBodies("arrayBuffer blob bytes formData json text"),
  },
  {
    packages: ["got"],
    exports: [...SHORTCUT_VERBS, ["extend", makes("exports")], ["got Got", "exports"]],
    types: withBodies("buffer json text"),
  },
  {
    packages: ["ofetch"],
    globals: ["$fetch"],
    exports: [
      ["() raw native", reads()],
      ["create createFetch", makes("exports")],
      ["ofetch $fetch $Fetch", "exports"],
    ],
  },
  {
    packages: ["superagent"],
    // A request is sent by `then` or `end`.
    exports: [
      ["() get head options", lazy(reads("Read"))],
      ["post put patch delete del", lazy(changes("Change"))],
      ["agent", makes("exports")],
    ],
    types: { Read: [[SUPERAGENT_STEPS, lazy(reads("Read"))]], Change: [[SUPERAGENT_STEPS, lazy(changes("Change"))]] },
  },
  {
    packages: ["undici"],
    exports: [
      ["fetch", reads("Body")],
      ["request stream connect upgrade", orCallback(reads("Answer"))],
      ["Agent Client Dispatcher Pool BalancedPool ProxyAgent", "exports"],
      ["Request Response", "Class"],
    ],
    types: {
      Class: [["#", "Body"]],
      Answer: [["body", "Body"]],
      Body: [["arrayBuffer blob bytes formData json text", reads()]],
    },
  },
  { packages: ["npm-registry-fetch"], exports: [["() json", reads()]] },
];
