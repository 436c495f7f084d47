// Runs the command again and again on one thread, with the arguments, environment and output of a process.
import { EventEmitter, on } from "node:events";
import { syncBuiltinESMExports } from "node:module";
import threads from "node:worker_threads";
import { UserError } from "../../../dist/src/audit/failures.js";
import { TASKS } from "../../../dist/src/audit/worker/tasks.js";

/** Stands in for the command's own threads. Requests and answers are copied, as between real ones. */
class SameThread extends EventEmitter {
  #turn = Promise.resolve();

  postMessage(message) {
    const { name, request } = structuredClone(message);
    this.#turn = this.#turn
      .then(async () => this.emit("message", { answer: structuredClone(await TASKS[name](request)) }))
      .catch((error) =>
        error instanceof UserError ? this.emit("message", { refusal: error.message }) : this.emit("error", error),
      );
  }

  unref() {}
}

threads.Worker = SameThread;
syncBuiltinESMExports();

let runs = 0;

async function run({ args, env }) {
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) process[name].write = (text) => (output[name] += text);
  process.stdout.removeAllListeners("error");
  process.argv.splice(2, Infinity, ...args);
  process.env = env;
  TASKS.readAnew(new Map());
  // The query makes Node evaluate the entry anew. All that it imports stays loaded.
  await import(`../../../dist/src/audit/cli.js?run=${runs++}`);
  return { status: process.exitCode, ...output };
}

const { port, answered } = threads.workerData;
for await (const [request] of on(port, "message")) {
  port.postMessage(await run(request).catch((error) => error));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}
