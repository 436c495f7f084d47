// Hooks that keep a failure as state, so that their promises do not reject unless they are asked to.
import { changes, makes, NEVER_REJECTS, NEVER_THROWS, promises, reads } from "../library.js";
import type { CallShape, Library, LibraryCall } from "../library.js";

const keepsFailure = (when: CallShape): LibraryCall => ({ ...NEVER_REJECTS, except: { when, is: reads() } });
const unlessAskedToThrow = (argument: number): LibraryCall => keepsFailure({ argument, option: "throwOnError" });

const TANSTACK_QUERY: Library = {
  packages: [
    "@tanstack/query-core",
    "@tanstack/react-query",
    "@tanstack/solid-query",
    "@tanstack/svelte-query",
    "@tanstack/vue-query",
    "react-query",
  ],
  exports: [
    ["QueryClient", "Client"],
    ["useQueryClient", makes("Client")],
    ["useQuery useInfiniteQuery useSuspenseQuery useSuspenseInfiniteQuery", makes("Query")],
    ["useMutation", makes("Mutation")],
    // Svelte's names, which Solid has too.
    ["createQuery createInfiniteQuery", makes("Query")],
    ["createMutation", makes("Mutation")],
  ],
  types: {
    Client: [
      ["cancelQueries prefetchInfiniteQuery prefetchQuery", NEVER_REJECTS],
      ["invalidateQueries refetchQueries resetQueries", unlessAskedToThrow(1)],
      ["ensureInfiniteQueryData ensureQueryData fetchInfiniteQuery fetchQuery infiniteQuery query", reads()],
    ],
    Query: [["fetchNextPage fetchPreviousPage refetch", unlessAskedToThrow(0)]],
    Mutation: [
      ["mutate reset", NEVER_THROWS],
      ["mutateAsync", changes()],
    ],
  },
};

/** `mutate` only revalidates, unless it is given data: that can be a promise, whose failure it passes on. */
const revalidates = (argument: number): LibraryCall => ({
  ...NEVER_REJECTS,
  except: { when: { argument }, is: promises() },
});

const SWR: readonly Library[] = [
  {
    packages: ["swr", "swr/immutable", "swr/infinite"],
    exports: [
      ["()", makes("Query")],
      ["SWRResponse", "Query"],
      ["mutate", revalidates(1)],
      ["useSWRConfig", makes("exports")],
    ],
    types: { Query: [["mutate", revalidates(0)]] },
  },
  { packages: ["swr/mutation"], exports: [["()", makes("Mutation")]], types: { Mutation: [["trigger", changes()]] } },
];

const APOLLO: Library = {
  packages: ["@apollo/client", "@apollo/client/*"],
  exports: [
    ["ApolloClient", "Client"],
    ["useApolloClient", makes("Client")],
    ["useQuery", makes("Query")],
  ],
  types: {
    Client: [
      ["query", reads()],
      ["mutate", changes()],
    ],
    // These reject for whoever waits, but since version 4 not when they are dropped.
    Query: [["fetchMore refetch", { gives: "anything", work: "reads" }]],
  },
};

// A thunk of `createAsyncThunk` resolves to an action, even when it fails, and only `unwrap` rejects.
// `dispatch` gives whatever its thunk does, so nothing is claimed of it.
const REDUX: Library = {
  packages: ["react-redux", "@reduxjs/toolkit"],
  exports: [
    ["useDispatch", "Hook"],
    ["configureStore useStore", makes("Store")],
  ],
  types: {
    Hook: [
      ["()", makes("Dispatch")],
      ["withTypes", makes("Hook")],
    ],
    Store: [["dispatch", "Dispatch"]],
    Dispatch: [["()", { gives: "anything", type: "Dispatched" }]],
    Dispatched: [["unwrap", reads()]],
  },
};

const NUXT: Library = {
  packages: ["#app", "#imports", "nuxt/app"],
  globals: ["refreshNuxtData", "useAsyncData", "useFetch", "useLazyAsyncData", "useLazyFetch"],
  exports: [
    ["useAsyncData useFetch useLazyAsyncData useLazyFetch", { ...NEVER_REJECTS, type: "Data" }],
    ["refreshNuxtData", NEVER_REJECTS],
  ],
  types: { Data: [["execute refresh", NEVER_REJECTS]] },
};

const VUEUSE: Library = {
  packages: ["@vueuse/core"],
  exports: [["useFetch", { gives: "anything", neverFails: true, type: "Fetch" }]],
  types: {
    Fetch: [
      [
        "arrayBuffer blob delete formData get json patch post put text",
        { gives: "anything", neverFails: true, type: "Fetch" },
      ],
      ["execute", keepsFailure({ argument: 0 })],
    ],
  },
};

export const DATA_HOOKS: readonly Library[] = [TANSTACK_QUERY, ...SWR, APOLLO, REDUX, NUXT, VUEUSE];
