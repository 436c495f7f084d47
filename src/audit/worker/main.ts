import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import type { MessagePort } from "node:worker_threads";
import { freezeDisk } from "../../failure/world.js";
import { UserError } from "../failures.js";
import type { Reply, Request } from "./protocol.js";
import { TASKS } from "./tasks.js";

async function replyTo({ name, request }: Request): Promise<Reply> {
  try {
    return { answer: await (TASKS[name] as (request: unknown) => unknown)(request) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: error.message };
  }
}

async function serve(port: MessagePort): Promise<void> {
  for await (const [request] of on(port, "message")) port.postMessage(await replyTo(request as Request));
}

freezeDisk(new Map());
// Any other error ends the thread, and the pool passes it on.
if (parentPort) void serve(parentPort);
