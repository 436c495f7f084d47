import { parseArgs } from "node:util";
import { UserError } from "../failures.js";

export interface Arguments<Name extends string> {
  options: Partial<Record<Name, string>>;
  paths: string[];
}

/** Every option takes a value. */
export function readArguments<Name extends string>(args: string[], names: readonly Name[]): Arguments<Name> {
  const declared = Object.fromEntries(names.map((name) => [name, { type: "string" } as const]));
  const { tokens, positionals } = parseArgs({ args, options: declared, strict: false, tokens: true });
  const options: Partial<Record<Name, string>> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const name = names.find((known) => known === token.name);
    if (!name) throw new UserError(`There is no option ${token.rawName}; see fallible --help.`);
    if (!token.value || (!token.inlineValue && token.value.startsWith("--")))
      throw new UserError(`${token.rawName} needs a value; see fallible --help.`);
    options[name] = token.value;
  }
  return { options, paths: positionals };
}

export function oneOf<Choice extends string>(value: unknown, choices: readonly Choice[], place: string): Choice {
  const choice = choices.find((known) => known === value);
  if (!choice) throw new UserError(`${place} must be one of ${choices.join(", ")}, but is ${JSON.stringify(value)}.`);
  return choice;
}
