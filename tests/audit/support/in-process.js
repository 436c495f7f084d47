// A new process spends most of a second on loading and warming up, and one that is loaded a fiftieth on a small project.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const TIME_LIMIT = 120_000;
let thread;

/** It has a thread of its own, so that a test can wait for it as for a process, and it shares nothing with ESLint's lints. */
function start() {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("in-process-thread.js", import.meta.url), {
    workerData: { port, answered },
    transferList: [port],
    resourceLimits: { stackSizeMb: 512 },
  });
  worker.unref();
  return { worker, port: port1, answered };
}

export function runInProcess(cwd, args, env) {
  const { worker, port, answered } = (thread ??= start());
  const home = process.cwd();
  process.chdir(cwd);
  try {
    Atomics.store(answered, 0, 0);
    port.postMessage({ args, env });
    if (Atomics.wait(answered, 0, 0, TIME_LIMIT) === "timed-out") {
      thread = undefined;
      void worker.terminate();
      throw new Error(`fallible ${args.join(" ")} did not end.`);
    }
    const { message } = receiveMessageOnPort(port);
    if (message instanceof Error) throw message;
    return message;
  } finally {
    process.chdir(home);
  }
}
