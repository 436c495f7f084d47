import fs from "node:fs";
import { decode } from "../../symbols/parse.js";
import { reasonOf, UserError } from "../failures.js";

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** `role` names the file in errors, as in "the baseline". */
export function readJson(file: string, role: string): unknown {
  try {
    return JSON.parse(decode(fs.readFileSync(file)) ?? "");
  } catch (error) {
    const reason =
      error instanceof SyntaxError ? `it is not valid JSON (${error.message.replace(/\s+/g, " ")})` : reasonOf(error);
    throw new UserError(`Cannot read ${role} ${file}: ${reason}.`, { cause: error });
  }
}
