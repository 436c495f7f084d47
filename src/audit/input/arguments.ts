import { parseArgs } from "node:util";
import { UserError } from "../failures.js";

/** A `value` counts as it is given last, a `list` can be given several times, and a `flag` takes no value. */
type Kind = "value" | "list" | "flag";
type ValueOf = { value: string; list: string[]; flag: true };
export type OptionsOf<Kinds extends Record<string, Kind>> = { [Name in keyof Kinds]?: ValueOf[Kinds[Name]] };

export function readArguments<const Kinds extends Record<string, Kind>>(
  args: string[],
  kinds: Kinds,
): { options: OptionsOf<Kinds>; paths: string[] } {
  const declared = Object.entries(kinds).map(
    ([name, kind]) => [name, { type: kind === "flag" ? "boolean" : "string" }] as const,
  );
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(declared),
    strict: false,
    tokens: true,
  });
  const options: Record<string, ValueOf[Kind]> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(kinds, name)) throw new UserError(`There is no option ${rawName}; see fallible --help.`);
    if (kinds[name] === "flag") {
      if (value !== undefined) throw new UserError(`${rawName} takes no value; see fallible --help.`);
      options[name] = true;
    } else if (!value || (!inlineValue && value.startsWith("--"))) {
      throw new UserError(`${rawName} needs a value; see fallible --help.`);
    } else {
      options[name] = kinds[name] === "list" ? [...((options[name] as string[] | undefined) ?? []), value] : value;
    }
  }
  return { options: options as OptionsOf<Kinds>, paths: positionals };
}

export function oneOf<Choice extends string>(value: unknown, choices: readonly Choice[], place: string): Choice {
  const choice = choices.find((known) => known === value);
  if (!choice) throw new UserError(`${place} must be one of ${choices.join(", ")}, but is ${JSON.stringify(value)}.`);
  return choice;
}

export function wholeNumber(value: string, least: number, place: string): number {
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new UserError(`${place} must be a whole number, ${least} or more, but is "${value}".`);
}
