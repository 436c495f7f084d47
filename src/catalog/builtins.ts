/** What is known of a built-in, under its external name: `JSON.parse`, `fs/promises:open`, `Map#get`. */
export interface Builtin {
  /** The classes of what a call or `new` throws on bad data. An empty list says that it is safe. */
  throws?: readonly string[];
  /** The classes of what its promise rejects with. An empty list says that it never rejects. */
  rejects?: readonly string[];
  async?: true;
  /** The type of what it returns or resolves to: a primitive, `never`, or a class's external name. */
  returns?: string;
  /** For a property, the type of its value. */
  type?: string;
}

const BUILTINS = new Map<string, Builtin>();

function add(prefix: string, names: string, builtin: Builtin): void {
  for (const name of names.split(" ")) BUILTINS.set(prefix + name, builtin);
}

add("", "JSON.parse", { throws: ["SyntaxError"] });
add("", "URL", { throws: ["TypeError"] });
add("", "decodeURI decodeURIComponent", { throws: ["URIError"], returns: "string" });
add("", "fetch", { async: true, rejects: ["TypeError"], returns: "Response" });
add("", "process.exit process.abort Deno.exit", { throws: [], returns: "never" });
add(
  "",
  "setTimeout clearTimeout setInterval clearInterval setImmediate queueMicrotask Date Date.now performance.now Map Set WeakMap WeakSet AbortController Error",
  { throws: [] },
);
add("", "String", { throws: [], returns: "string" });
add("Promise.", "all any race reject resolve", { async: true, throws: [] });
add("Promise.", "allSettled", { async: true, throws: [], rejects: [] });
add("Promise#", "then catch finally", { async: true, throws: [] });
add("timers/promises:", "setTimeout setImmediate", { async: true, throws: [], rejects: [] });
add("fs/promises:", "access appendFile copyFile mkdir mkdtemp readFile readdir rename rm rmdir stat unlink writeFile", {
  async: true,
  rejects: ["Error"],
});
add("fs/promises:", "open", { async: true, rejects: ["Error"], returns: "fs/promises:FileHandle" });
add("fs/promises:FileHandle#", "close read readFile stat write writeFile", { async: true, rejects: ["Error"] });
add("fs:", "closeSync openSync readFileSync statSync unlinkSync writeFileSync writeSync", { throws: ["Error"] });

export const builtinNamed = (name: string): Builtin | undefined => BUILTINS.get(name);

/** One name for a built-in that can be reached in several ways. */
export function canonicalName(name: string): string {
  return name
    .replace(/^(?:globalThis|window|self|global)\./, "")
    .replace(/^(fs|dns|stream|timers|readline):promises(?:\.|$)/, "$1/promises:")
    .replace(/^(process|console):(?=.)/, "$1.")
    .replace(/^(?:timers|url|buffer|perf_hooks):(?=(?:set|clear)[A-Z]|URL|Buffer|performance)/, "");
}
