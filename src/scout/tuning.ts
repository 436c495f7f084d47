// Keeps the scout from slowing its host. V8's flags hold for the whole process, which is not ours, so none is set.
import { createRequire } from "node:module";
import { constants, getPriority, setPriority } from "node:os";

/** Only on Linux is a priority the calling thread's alone. To lower it needs no permission. */
export function yieldToHost(): void {
  if (process.platform === "linux") setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}

/**
 * Holds V8's optimiser off this thread, and gives the way to let it back. In a run of seconds, it takes more CPU time than
 * the scout's own work. It leaves alone a thread whose calls are being counted.
 */
export function holdOptimiser(): () => void {
  try {
    const { Session } = createRequire(import.meta.url)("node:inspector") as typeof import("node:inspector");
    const session = new Session();
    session.connect();
    session.post("Profiler.enable");
    session.post("Profiler.startPreciseCoverage", { callCount: true });
    return () => session.disconnect();
  } catch {
    // Node can be built or run without its inspector, and the scout is then only slower.
    return () => undefined;
  }
}
