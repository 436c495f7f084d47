// The scout's thread.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import type { MessagePort } from "node:worker_threads";
import type { Progress } from "./protocol.js";
import { Round } from "./round.js";
import { holdOptimiser, yieldToHost } from "./tuning.js";

/** An editor keeps its process, and should get the memory back. */
const IDLE_MS = 10_000;

/** From this many files on, optimised code pays for its making. */
const FILES_FOR_THE_OPTIMISER = 1500;

yieldToHost();
const releaseOptimiser = holdOptimiser();
const port = workerData as MessagePort;
const idle = setTimeout(() => port.close(), IDLE_MS);
let round: Round | undefined;
let tried = 0;

function follow(progress: Progress): void {
  if (round?.number !== progress.round) round = new Round(progress.round);
  round.follow(progress);
}

port.on("message", (progress: Progress) => {
  follow(progress);
  for (;;) {
    for (let news = receiveMessageOnPort(port); news; news = receiveMessageOnPort(port))
      follow(news.message as Progress);
    const scouted = round?.tryNext();
    if (!scouted) break;
    port.postMessage(scouted);
    if (++tried === FILES_FOR_THE_OPTIMISER) releaseOptimiser();
  }
  idle.refresh();
});
