// Frameworks that leave a page, a loader or an action by throwing, and catch that themselves.
import { words } from "./words.js";

export interface Exit {
  /** The modules that export it. */
  from: ReadonlySet<string>;
  names: ReadonlySet<string>;
  /** `call`: the call throws. `throw`: it makes a value, which the caller throws. */
  by: "call" | "throw";
  /** Whether what is thrown is an instance of `Error`. */
  isError: boolean;
  /** The export with which a handler lets it pass, and the first major version that has it. `rethrows` if that is no mere test. */
  passedBy?: { name: string; since: number; rethrows?: boolean };
}

const REMIX = words(
  "@remix-run/cloudflare @remix-run/deno @remix-run/node @remix-run/react react-router react-router-dom",
);
const TANSTACK = words("@tanstack/react-router @tanstack/solid-router");
const SVELTEKIT = words("@sveltejs/kit");

export const EXITS: readonly Exit[] = [
  // Each throws an Error with a `digest`: next/dist/client/components.
  {
    from: words("next/navigation"),
    names: words("forbidden notFound permanentRedirect redirect unauthorized"),
    by: "call",
    isError: true,
    passedBy: { name: "unstable_rethrow", since: 15, rethrows: true },
  },
  // They throw since version 2, and were thrown by the caller before: src/exports/index.js. `fail()` is returned.
  { from: SVELTEKIT, names: words("redirect"), by: "call", isError: false, passedBy: { name: "isRedirect", since: 2 } },
  { from: SVELTEKIT, names: words("error"), by: "call", isError: false, passedBy: { name: "isHttpError", since: 2 } },
  { from: SVELTEKIT, names: words("invalid"), by: "call", isError: false },
  // They return what is to be thrown: router-core's redirect.ts and not-found.ts.
  { from: TANSTACK, names: words("redirect"), by: "throw", isError: false, passedBy: { name: "isRedirect", since: 1 } },
  { from: TANSTACK, names: words("notFound"), by: "throw", isError: false, passedBy: { name: "isNotFound", since: 1 } },
  // All but `data()` make a Response.
  { from: REMIX, names: words("data json redirect redirectDocument replace"), by: "throw", isError: false },
];

/** A `new Response()` that is thrown, as Remix and React Router take it. */
export const THROWN_RESPONSE: Exit = { from: REMIX, names: words("Response"), by: "throw", isError: false };

/** The packages of these frameworks. A project with none of them is not searched beyond the linted file. */
export const EXIT_PACKAGES = words(["next", ...SVELTEKIT, ...TANSTACK, ...REMIX].join(" "));

/** The files that these frameworks run for a route, by their path in the package. */
export const ROUTE_FILE =
  /(?:^|\/)(?:app\/(?:.*\/)?(?:page|layout|template|route)|\+[\w.@]+|hooks\.server|actions?|loaders?|[^/]+\.remote)\.[jt]sx?$|(?:^|\/)routes\//;
/** What other code that runs for a route has in it: a server's directive or modules, a loader, or the name of an exit. */
export const ROUTE_CODE =
  /["'](?:use server|server-only|next\/(?:cache|headers)|@sveltejs\/kit)["']|\b(?:redirect|permanentRedirect|notFound)\(|\b(?:function|const) (?:loader|action)\b/;

/** Fields of a thrown answer, which a plain `Error` does not have. */
export const ANSWER_FIELDS = words("body location status statusText");

/** What a handler mentions if it knows an exit when it sees one. */
export const RECOGNISES_EXIT =
  /\b(?:unstable_rethrow|is(?:Next)?(?:Redirect|NotFound|HttpError|HTTPAccessFallback|Router|RouteErrorResponse|Response|ValidationError)\w*|digest|NEXT_[A-Z_]*(?:REDIRECT|FOUND|FALLBACK)|instanceof (?:Response|Redirect|HttpError))\b/;
