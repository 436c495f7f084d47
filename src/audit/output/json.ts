import { printable } from "./terminal.js";

/** JSON that is also safe to show: `JSON.stringify` leaves some of what a terminal obeys as it is. */
export const jsonText = (value: unknown): string =>
  `${JSON.stringify(value, null, 2).replace(/[^\n -~]+/g, printable)}\n`;
