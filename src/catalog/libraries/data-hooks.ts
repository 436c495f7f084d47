// Hooks that keep a failure as state, so that their promises do not reject.
import { changes, makes, NEVER_REJECTS, NEVER_THROWS, reads } from "../library.js";
import type { Library } from "../library.js";

const TANSTACK_QUERY: Library = {
  packages: [
    "@tanstack/react-query",
    "@tanstack/vue-query",
    "@tanstack/solid-query",
    "@tanstack/svelte-query",
    "@tanstack/query-core",
    "react-query",
  ],
  exports: [
    ["QueryClient", "Client"],
    ["useQueryClient", makes("Client")],
    ["useQuery useInfiniteQuery useSuspenseQuery useSuspenseInfiniteQuery", makes("Query")],
    ["useMutation", makes("Mutation")],
  ],
  types: {
    Client: [
      [
        "cancelQueries invalidateQueries prefetchInfiniteQuery prefetchQuery refetchQueries resetQueries",
        NEVER_REJECTS,
      ],
      ["ensureInfiniteQueryData ensureQueryData fetchInfiniteQuery fetchQuery", reads()],
    ],
    Query: [["fetchNextPage fetchPreviousPage refetch", NEVER_REJECTS]],
    Mutation: [
      ["mutate reset", NEVER_THROWS],
      ["mutateAsync", changes()],
    ],
  },
};

export const DATA_HOOKS: readonly Library[] = [TANSTACK_QUERY];
