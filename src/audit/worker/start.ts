// Code is read on a thread of its own, for the sake of its stack: the native parser recurses, and on the main
// thread a generated file with some thousand `else if` branches would end the process.
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { UserError } from "../failures.js";
import type { Progress } from "../output/progress.js";
import type { Jobs, Reply } from "./protocol.js";

/** Reserved, and only used as far as code nests. */
const STACK_MIB = 512;

export function runJob<Name extends keyof Jobs>(
  name: Name,
  request: Jobs[Name]["request"],
  progress?: Progress,
): Promise<Jobs[Name]["result"]> {
  // In a run of seconds, inlining costs the compiler more than it saves: about a quarter of all processor time.
  setFlagsFromString("--no-turbo-inlining");
  const worker = new Worker(new URL("main.js", import.meta.url), {
    workerData: { name, request },
    resourceLimits: { stackSizeMb: STACK_MIB },
  });
  return new Promise<Jobs[Name]["result"]>((resolve, reject) => {
    worker.on("message", (reply: Reply<Jobs[Name]["result"]>) => {
      if (reply.kind === "progress") progress?.show(reply.done, reply.total);
      else if (reply.kind === "result") resolve(reply.result);
      else reject(new UserError(reply.message));
    });
    worker.on("error", reject);
    worker.on("exit", (code) => {
      reject(new Error(`The worker ended with code ${code}, and gave no answer.`));
    });
  }).finally(() => progress?.clear());
}
