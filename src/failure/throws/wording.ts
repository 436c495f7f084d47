// How a message speaks of errors and of where they start.
import path from "node:path";
import { classNameOf } from "../error-types.js";
import { originOfFailure } from "../failures.js";
import type { Failure } from "../failures.js";

const MAX_NAMED = 3;

/** `A`, `A or B`, `A, B, C or 2 more`. */
export function errorNames(failures: readonly Failure[]): string {
  const names = [...new Set(failures.flatMap(({ type }) => (type ? `\`${type.name}\`` : [])))];
  if (names.length > MAX_NAMED + 1) names.splice(MAX_NAMED, Infinity, `${names.length - MAX_NAMED} more`);
  const last = names.pop() ?? "an error";
  return names.length > 0 ? `${names.join(", ")} or ${last}` : last;
}

/** A built-in as code writes it: `fs/promises.readFile`. Of a library's chain of calls, only the ends: `zod.parse`. */
export const builtinLabel = (name: string): string =>
  name
    .replace(".__promisify__", "")
    .replace(/:.*\(\).*\./, ".")
    .replace(/[:#]/g, ".");

/** Such as "`checkFuel` at limits.js:2". */
export function whereItStarts(failure: Failure): string {
  const { source, line } = originOfFailure(failure);
  if (typeof source === "string") return `\`${builtinLabel(source)}\``;
  const place = `${path.basename(source.file)}:${line}`;
  const name = source.name === "constructor" && source.owner?.name ? `new ${source.owner.name}` : source.name;
  return name ? `\`${name}\` at ${place}` : place;
}

/** The classes to write in tags. A name that could not be read back, such as one in lower case, becomes its base's. */
export function tagNames(failures: readonly Failure[]): string[] {
  const nameOf = ({ type }: Failure): string =>
    type?.lineage.map(classNameOf).find((name) => /^[A-Z][\w$]*$/.test(name ?? "")) ?? type?.name ?? "unknown";
  return [...new Set(failures.map(nameOf))];
}
