// What is worked out across files. Lints share it for as long as the disk stays the same.
import { mayLayoutHaveChanged } from "../symbols/config-files.js";
import { forgetLocations, shedLocations } from "../symbols/locate.js";
import { Modules } from "../symbols/modules.js";
import { freezeWith, isFrozen } from "../symbols/overlay.js";
import { Resolver } from "../symbols/resolver.js";
import { confirmSourcesAnew, makeRoom } from "../symbols/source-files.js";
import { Watch } from "../symbols/watch.js";
import type { Node } from "../syntax/nodes.js";
import type { Lint } from "./lint.js";
import { Summaries } from "./summaries.js";

export interface World {
  modules: Modules;
  resolver: Resolver;
  summaries: Summaries;
}

/** Lints of different files that follow each other closely, while the disk stays the same. */
export interface Batch {
  linted: Set<string>;
  /** What answers from outside this thread's world rest on. */
  watch: Watch;
}

/** A longer pause between two files means an editor or a watcher, where anything may have changed. */
const PAUSE_MS = 1000;

const newBatch = (): Batch => ({ linted: new Set(), watch: new Watch() });

let shared: World | undefined;
let batch = newBatch();
let lastLint: { program: Node; at: number } | undefined;

/** With `lint`, the world is that lint's own: it sees its unsaved text, its types and its settings. */
export function createWorld(lint?: Lint): World {
  const modules = new Modules(lint?.tree);
  const resolver = new Resolver(modules);
  return { modules, resolver, summaries: new Summaries(resolver, lint) };
}

export const sharedWorld = (): World => (shared ??= createWorld());

const endsBatch = (path: string, now: number): boolean =>
  !lastLint ||
  now - lastLint.at > PAUSE_MS ||
  batch.linted.has(path) ||
  batch.watch.hasChanged(now) ||
  !!shared?.modules.watch.hasChanged(now);

/** Starts afresh, unless this lint goes on with a batch. The trees of unchanged files are kept either way. */
export function beginLint(path: string, program: Node): Batch {
  if (program === lastLint?.program) return batch;
  const now = performance.now();
  if (!isFrozen() && endsBatch(path, now)) {
    if (mayLayoutHaveChanged()) forgetLocations();
    batch = newBatch();
    shared = undefined;
  }
  // The world holds on to every tree that it has seen.
  if (makeRoom()) {
    shared = undefined;
    shedLocations();
  }
  batch.linted.add(path);
  lastLint = { program, at: now };
  return batch;
}

/** Starts afresh for a run in which no file changes, and in which these files hold the given text. */
export function freezeDisk(texts: ReadonlyMap<string, string | undefined>): void {
  freezeWith(texts);
  confirmSourcesAnew();
  forgetLocations();
  shared = undefined;
}
