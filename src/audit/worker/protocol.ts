import type { TaskName } from "./tasks.js";

export interface Request {
  name: TaskName;
  request: unknown;
}

/** One for each request, in their order. A `refusal` is the message of a `UserError`. */
export type Reply = { answer: unknown } | { refusal: string };
