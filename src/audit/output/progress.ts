export interface Progress {
  show(done: number, total: number): void;
  clear(): void;
}

const INTERVAL_MS = 80;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\u001b[K";

/** One line that rewrites itself, on a terminal only. */
export function progressOn(stream: NodeJS.WriteStream, terminal = process.env.TERM): Progress {
  const isLive = stream.isTTY && terminal !== "dumb";
  let shownAt = -Infinity;
  return {
    show(done, total) {
      if (!isLive || performance.now() - shownAt < INTERVAL_MS) return;
      shownAt = performance.now();
      const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
      stream.write(`${CLEAR_LINE}Auditing ${bar} ${done}/${total} files`);
    },
    clear() {
      if (isLive) stream.write(CLEAR_LINE);
    },
  };
}
