// V8's defaults suit a server that runs for days. Its flags hold for the whole process, so only the command sets them.
import { setFlagsFromString } from "node:v8";

/** With fewer files, the run is over before garbage piles up. */
const FILES_FOR_A_TIGHT_HEAP = 2000;

/** In a run of seconds, most optimising costs the compiler more than it saves. */
export function optimiseLess(): void {
  setFlagsFromString("--no-turbo-inlining");
  // Versions after Node.js 20 have no such flag, and would say so on standard error.
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=1000000");
}

/** The trees of a run stay alive, so collecting them while the heap is small frees nothing. A thread reads this as it starts. */
export function collectLater(): void {
  setFlagsFromString("--initial-old-space-size=160");
}

/** Where every core has a thread, a collection only waits for its helpers. */
export function collectAlone(): void {
  setFlagsFromString("--no-parallel-scavenge");
}

/** Left alone, a heap grows to four times what is alive before it is collected. */
export function fitHeapTo(fileCount: number): void {
  if (fileCount >= FILES_FOR_A_TIGHT_HEAP) setFlagsFromString("--heap-growing-percent=30");
}
