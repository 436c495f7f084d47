// V8's optimising compiler takes more CPU time than the scout itself does in a run of seconds, and the host needs that core.
// Its flags hold for the whole process, which is not ours. But it leaves alone a thread whose calls are being counted.
import { createRequire } from "node:module";

/** Holds the optimiser off this thread, and gives the way to let it back. */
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
