// Matches the names in `settings.fallible` and in rule options against the code.
import path from "node:path";
import type { Name } from "../settings/settings.js";
import { describe } from "../symbols/describe.js";
import { FunctionValue } from "../symbols/values.js";
import type { Declared, Ref } from "../symbols/values.js";
import { withoutExtension } from "../syntax/dialects.js";
import { pathOf } from "../syntax/names.js";
import { lastName } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Lint } from "./lint.js";

const moduleOf = (file: string): string => withoutExtension(file).replace(/[\\/]index$/, "");

/** `from` is a path from the working folder, or a specifier as the linted file would write it. */
export function isDeclaredAs(lint: Lint, declared: Declared, { name, from }: Name): boolean {
  if (declared.name !== name.split(".").at(-1)) return false;
  const owner = declared instanceof FunctionValue ? declared.owner?.name : undefined;
  if (name.includes(".") && owner !== undefined && owner !== name.split(".").at(-2)) return false;
  if (from === undefined) return true;
  const file = moduleOf(declared.file);
  return file === moduleOf(path.resolve(lint.cwd, from)) || declared.file === lint.modules.locate(lint.tree.path, from);
}

/** Matches an external name, such as `neverthrow:Result#` or `pg:Pool#connect`. */
export function isExternalAs(external: string, { name, from }: Name): boolean {
  const colon = external.lastIndexOf(":");
  const members =
    external
      .slice(colon + 1)
      .replace(/#$/, "")
      .replaceAll(/#|\(\)\./g, ".") || "default";
  const isFromThere = from === undefined || (colon >= 0 && external.slice(0, colon) === from.replace(/^node:/, ""));
  return isFromThere && (members === name || members.endsWith(`.${name}`));
}

function isImportedAs(ref: Ref, { name, from }: Name): boolean {
  const names: string[] = [];
  for (; ref.kind === "member"; ref = ref.object) names.unshift(ref.name);
  if (ref.kind !== "import" || (from !== undefined && ref.specifier !== from)) return false;
  return names.join(".") === name || [ref.name, ...names].join(".") === name;
}

/** As `findConfigured`, for code whose syntax is gone. `written` is its path, such as `this.db.query`. */
export function findConfiguredRef<T extends Name>(
  lint: Lint,
  ref: Ref,
  written: string | undefined,
  names: readonly T[],
): T | undefined {
  return names.find((wanted) => {
    if (wanted.from === undefined && `.${written}`.replaceAll(".#", ".").endsWith(`.${wanted.name}`)) return true;
    if (isImportedAs(ref, wanted)) return true;
    const value = lint.resolver.present(ref);
    if (value.kind === "external") return isExternalAs(value.name, wanted);
    return (value.kind === "function" || value.kind === "class") && isDeclaredAs(lint, value, wanted);
  });
}

/** The first of the names that an expression refers to. */
export function findConfigured<T extends Name>(lint: Lint, node: Node, names: readonly T[]): T | undefined {
  if (names.length === 0) return undefined;
  return findConfiguredRef(lint, describe(lint.tree, node), pathOf(node) ?? lastName(node), names);
}
