// Code is read off the main thread even with one core, for the sake of the stack: the native parser recurses, and on the main
// thread a generated file with some thousand `else if` branches would end the process.
import { Worker } from "node:worker_threads";
import { ownFile } from "../../settings/own-package.js";
import { PARSING_THREAD } from "../../symbols/oxc.js";
import { UserError } from "../failures.js";
import type { Reply, Request } from "./protocol.js";
import type { AnswerOf, RequestOf, TaskName } from "./tasks.js";

export class Thread {
  readonly #worker = new Worker(ownFile("dist/bundle/worker.cjs"), { resourceLimits: PARSING_THREAD });
  readonly #waiting: { resolve(answer: never): void; reject(error: Error): void }[] = [];
  #failure: Error | undefined;

  constructor() {
    this.#worker.on("message", (reply: Reply) => {
      const asker = this.#waiting.shift();
      if ("refusal" in reply) asker?.reject(new UserError(reply.refusal));
      else asker?.resolve(reply.answer as never);
    });
    this.#worker.on("error", (error) => this.#fail(error));
    this.#worker.on("exit", (code) => this.#fail(new Error(`A thread ended with code ${code}, and gave no answer.`)));
  }

  ask<Name extends TaskName>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
    if (this.#failure) return Promise.reject(this.#failure);
    this.#worker.postMessage({ name, request } satisfies Request);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Lets the process end without it. Tearing down a thread's heap takes longer than leaving it. */
  release(): void {
    this.#worker.unref();
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    for (const asker of this.#waiting.splice(0)) asker.reject(this.#failure);
  }
}
