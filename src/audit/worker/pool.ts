// Shares files among threads. Each has its own view of the project, so it is given files that lie together and import the same.
import { availableParallelism } from "node:os";
import type { Config } from "../config/config.js";
import type { Progress } from "../output/progress.js";
import type { AnswerOf, RequestOf, TaskName } from "./tasks.js";
import { Thread } from "./thread.js";
import { collectAlone, collectLater, fitHeapTo, optimiseLess } from "./tuning.js";

const BATCH = 8;
/** Starting a thread and warming it up costs about as much as auditing this many files. */
const FILES_FOR_A_THREAD = 100;

type FileTask = "audit" | "auditForCache" | "fix";

interface Range {
  next: number;
  end: number;
}

/** The second half of the most work that another thread has left. */
function takeOver(ranges: readonly Range[]): Range | undefined {
  const longest = ranges.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
  if (longest.end - longest.next < 2 * BATCH) return undefined;
  const taken = { next: (longest.next + longest.end) >> 1, end: longest.end };
  longest.end = taken.next;
  return taken;
}

export class Pool {
  /** The thread for work that is not shared. */
  readonly first: Thread;
  readonly #threads: Thread[];
  readonly #chosenSize: number | undefined;
  readonly #progress: Progress | undefined;
  /** What every thread has been told, for one that starts later. */
  readonly #told = new Map<TaskName, (thread: Thread) => Promise<unknown>>();

  constructor(threads?: number, progress?: Progress) {
    optimiseLess();
    collectLater();
    this.first = new Thread();
    this.#threads = [this.first];
    this.#chosenSize = threads;
    this.#progress = progress;
  }

  async configure(config: Config): Promise<AnswerOf<"configure">> {
    return (await this.tellAll("configure", config))[0] as AnswerOf<"configure">;
  }

  tellAll<Name extends "configure" | "readAnew">(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>[]> {
    this.#told.set(name, (thread) => thread.ask(name, request));
    return this.askAll(name, request);
  }

  askAll<Name extends TaskName>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>[]> {
    return Promise.all(this.#threads.map((thread) => thread.ask(name, request)));
  }

  /** Starts the threads that so many files call for, so that they load while other work goes on. */
  prepareFor(fileCount: number): number {
    fitHeapTo(fileCount);
    const size = Math.max(
      1,
      Math.min(
        this.#chosenSize ?? Math.min(availableParallelism(), Math.floor(fileCount / FILES_FOR_A_THREAD)),
        fileCount,
      ),
    );
    if (size >= availableParallelism()) collectAlone();
    while (this.#threads.length < size) {
      const thread = new Thread();
      this.#threads.push(thread);
      // The first thread has accepted the same, and a thread that dies fails its next request.
      for (const tell of this.#told.values()) tell(thread).catch(() => undefined);
    }
    return size;
  }

  /** One answer for each file, in their order. */
  async map<Name extends FileTask>(name: Name, files: readonly string[]): Promise<AnswerOf<Name>> {
    const size = this.prepareFor(files.length);
    const boundary = (index: number): number => Math.floor((index * files.length) / size);
    const ranges = Array.from({ length: size }, (_, index) => ({ next: boundary(index), end: boundary(index + 1) }));
    const answers: unknown[] = new Array(files.length);
    let done = 0;
    const feed = async (thread: Thread, range: Range): Promise<void> => {
      while (range.next < range.end || Object.assign(range, takeOver(ranges)).next < range.end) {
        const start = range.next;
        range.next = Math.min(start + BATCH, range.end);
        const batch = await thread.ask<FileTask>(name, files.slice(start, range.next));
        for (const [offset, answer] of batch.entries()) answers[start + offset] = answer;
        this.#progress?.show((done += batch.length), files.length);
      }
    };
    try {
      // Two batches are under way for each thread, so that none waits for its next.
      await Promise.all(
        ranges.flatMap((range, index) => [0, 1].map(() => feed(this.#threads[index] as Thread, range))),
      );
    } finally {
      this.#progress?.clear();
    }
    return answers as AnswerOf<Name>;
  }

  release(): void {
    for (const thread of this.#threads) thread.release();
  }
}
