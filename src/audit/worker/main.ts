import { parentPort, workerData } from "node:worker_threads";
import { UserError } from "../failures.js";
import type { Job, Reply } from "./protocol.js";

function reply(message: Reply<unknown>): void {
  parentPort?.postMessage(message);
}

async function run({ name, request }: Job): Promise<unknown> {
  if (name === "throws") return (await import("../throws/query.js")).query(request);
  return (await import("../engine/audit.js")).audit(request, (done, total) => {
    reply({ kind: "progress", done, total });
  });
}

try {
  reply({ kind: "result", result: await run(workerData as Job) });
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  reply({ kind: "refusal", message: error.message });
}
