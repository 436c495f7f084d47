// What is worked out across files. Lints share it for as long as the disk stays the same.
import { mayLayoutHaveChanged } from "../symbols/config-files.js";
import { forgetLocations } from "../symbols/locate.js";
import { Modules } from "../symbols/modules.js";
import { freezeWith, isFrozen } from "../symbols/overlay.js";
import { Resolver } from "../symbols/resolver.js";
import { confirmSourcesAnew, makeRoom } from "../symbols/source-files.js";
import type { Lint } from "./lint.js";
import { Summaries } from "./summaries.js";

export interface World {
  modules: Modules;
  resolver: Resolver;
  summaries: Summaries;
}

/** A longer pause between two files means an editor or a watcher, where anything may have changed. */
const PAUSE_MS = 1000;
/** Within one batch, a world of more files than this checks its newest files at each lint, and all only now and then. */
const ALWAYS_CHECKED = 32;
/** That pause, for each file of the world. It holds checking to a fiftieth of the time. */
const MS_BETWEEN_CHECKS = 1;

let shared: World | undefined;
const linted = new Set<string>();
let lastLintAt = 0;
let lastCheckAt = 0;
let checkedOnce = 0;

/** With `lint`, the world is that lint's own: it sees its unsaved text, its types and its settings. */
export function createWorld(lint?: Lint): World {
  const modules = new Modules(lint?.tree);
  const resolver = new Resolver(modules);
  return { modules, resolver, summaries: new Summaries(resolver, lint) };
}

export const sharedWorld = (): World => (shared ??= createWorld());

function hasDiskChanged(now: number): boolean {
  const modules = shared?.modules;
  if (!modules) return false;
  const isDue = modules.size <= ALWAYS_CHECKED || now - lastCheckAt >= modules.size * MS_BETWEEN_CHECKS;
  if (isDue) lastCheckAt = now;
  const firstNew = checkedOnce;
  checkedOnce = modules.size;
  return modules.hasChanged(isDue ? 0 : firstNew);
}

function forgetWorld(): void {
  shared = undefined;
  checkedOnce = 0;
}

/** Starts afresh, unless this lint goes on with a batch. The trees of unchanged files are kept either way. */
export function beginLint(path: string): void {
  const now = performance.now();
  if (!isFrozen() && (linted.has(path) || now - lastLintAt > PAUSE_MS || hasDiskChanged(now))) {
    if (mayLayoutHaveChanged()) forgetLocations();
    linted.clear();
    forgetWorld();
  }
  // The world holds on to every tree that it has seen.
  if (makeRoom()) forgetWorld();
  linted.add(path);
  lastLintAt = now;
}

/** Starts afresh for a run in which no file changes, and in which these files hold the given text. */
export function freezeDisk(texts: ReadonlyMap<string, string | undefined>): void {
  freezeWith(texts);
  confirmSourcesAnew();
  forgetLocations();
  forgetWorld();
}
