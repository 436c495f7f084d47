// Notices that a file has changed on which some answers rest.
import { stampOf } from "./stamps.js";

/** Of more files than this, the newest are compared at each lint, and all only now and then. */
const ALWAYS_CHECKED = 32;
/** That pause, for each file. It holds checking to a fiftieth of the time. */
const MS_BETWEEN_CHECKS = 1;

export type Stamped = readonly [path: string, stamp: string | undefined];

export class Watch {
  readonly #files: Stamped[] = [];
  #checkedOnce = 0;
  #lastCheckAt = 0;

  add(file: Stamped): void {
    this.#files.push(file);
  }

  hasChanged(now: number): boolean {
    const { length } = this.#files;
    const isDue = length <= ALWAYS_CHECKED || now - this.#lastCheckAt >= length * MS_BETWEEN_CHECKS;
    if (isDue) this.#lastCheckAt = now;
    const files = this.#files.slice(isDue ? 0 : this.#checkedOnce);
    this.#checkedOnce = length;
    return files.some(([path, stamp]) => stampOf(path) !== stamp);
  }
}
