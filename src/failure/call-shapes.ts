// Which case of an entry of the catalog holds for a call.
import { builtinNamed } from "../catalog/builtins.js";
import type { Builtin } from "../catalog/builtins.js";
import type { CallShape } from "../catalog/exceptions.js";
import { libraryCallOf } from "../catalog/outside-work.js";
import type { LibraryCall } from "../catalog/outside-work.js";
import type { Argument } from "./arguments.js";
import type { CallSite } from "./calls.js";
import type { Answer } from "./error-types.js";

const answer = (holds: boolean): Answer => (holds ? "yes" : "no");
const refOf = (argument: Argument | undefined): Exclude<Argument, number> | undefined =>
  typeof argument === "number" ? undefined : argument;

/** A function that is handed over by name has no site, and counts as called in the usual way. */
function hasShape(site: CallSite | undefined, shape: CallShape): Answer {
  if (!site) return "no";
  const { arguments: given, optionNames } = site;
  if (shape === "vetted input") return answer(site.isVetted);
  if (shape === "callback") return answer(refOf(given?.at(-1))?.kind === "function");
  if (shape === "number") {
    const first = refOf(given?.[0]);
    return answer(first?.kind === "primitive" && first.type === "number");
  }
  if (!("argument" in shape)) return answer(!!optionNames?.includes(shape.option));
  if (!given) return "unknown";
  if (given.length <= shape.argument) return "no";
  if (shape.option === undefined || optionNames?.includes(shape.option)) return "yes";
  return !optionNames || optionNames.includes(undefined) ? "unknown" : "no";
}

/** What is known of the errors of this call of a built-in. */
export function builtinAt(name: string, site: CallSite | undefined): Builtin | undefined {
  const usual = builtinNamed(name);
  if (!usual?.except) return usual;
  const isException = hasShape(site, usual.except.when);
  if (isException === "unknown") return { async: usual.async };
  return isException === "yes" ? usual.except.is : usual;
}

/** What is known of this call of a library's function. */
export function libraryCallAt(name: string, site: CallSite | undefined): LibraryCall | undefined {
  const usual = libraryCallOf(name);
  return usual?.except && hasShape(site, usual.except.when) === "yes" ? usual.except.is : usual;
}
