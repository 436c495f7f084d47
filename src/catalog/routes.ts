// How a handler is registered under a name. The routing methods themselves are in callbacks.ts.
import { words } from "./words.js";

/** Methods that take a route in parts: `route("GET", "/x", h)`, `route({ method, path, handler })`, `route("/x").get(h)`. */
export const ROUTE_BUILDERS = words("addRoute route");
export const PATH_OPTIONS: readonly string[] = ["path", "url"];
/** How the first argument of `get` or `post` shows that it is a route's path, and not a key. */
export const ROUTE_PATH = /^[/*]/;
/** Methods that answer the messages of a named channel, as Electron's `ipcMain.handle` does. */
export const ANSWERS_CHANNEL = words("handle handleOnce");
