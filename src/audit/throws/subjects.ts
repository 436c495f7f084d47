// The functions of a file that a question is about: all that it offers, those of a name, or the one at a line.
import type { Analysis } from "../../failure/analysis.js";
import { describe } from "../../symbols/describe.js";
import { bySource } from "../../syntax/collections.js";
import { declaredName } from "../../syntax/names.js";
import { closest, endOf, invocationWith, isOneOf } from "../../syntax/nodes.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import type { Subject } from "./answer.js";
import { isPartOfCaller } from "./callables.js";
import type { Callables } from "./callables.js";
import { defaultExportName, exportedFunctions, subjectOf } from "./exported.js";
import { ANONYMOUS } from "./ledger.js";
import { routesIn } from "./routes.js";

/** A subject, and the code that stands for it in the file. */
interface Placed {
  node: Node;
  subject: () => Subject | undefined;
}

const isClass = (node: Node): node is ClassNode => isOneOf(node, "ClassDeclaration", "ClassExpression");

/** `name`, or `Class.name` for a member. */
function fullNameOf(node: Node): string | undefined {
  const name = declaredName(node);
  const owner = isOneOf(node.parent, "MethodDefinition", "PropertyDefinition") ? closest(node, isClass) : undefined;
  const prefix = owner && declaredName(owner);
  return name !== undefined && prefix !== undefined ? `${prefix}.${name}` : name;
}

export class Subjects {
  /** The exports, and then the routes. */
  readonly offered: Subject[];
  readonly #analysis: Analysis;
  readonly #callables: Callables;
  readonly #routes: Placed[] = [];

  constructor(analysis: Analysis, callables: Callables) {
    this.#analysis = analysis;
    this.#callables = callables;
    this.offered = exportedFunctions(analysis, callables);
    for (const { name, call, handler } of routesIn(analysis.tree)) {
      const subject = this.#subjectAt(name, handler);
      if (!subject) continue;
      this.offered.push(subject);
      this.#routes.push({ node: call, subject: () => subject });
    }
  }

  /** A function, a member by its short name, all of a class, or all routes of a path. Else local functions. */
  named(asked: string): Subject[] {
    const wanted = (asked === "default" && defaultExportName(this.#analysis)) || asked;
    const route = wanted.replace(/^\w+ /, (method) => method.toUpperCase());
    const exact = this.offered.filter(({ name }) => name === route || name.startsWith(`${wanted}.`));
    if (exact.length > 0) return exact;
    const isShortFor = (name: string): boolean => name.endsWith(`.${wanted}`) || name.endsWith(` ${wanted}`);
    const short = this.offered.filter(({ name }) => isShortFor(name));
    if (short.length > 0) return short;
    return [...this.#functions(), ...this.#analysis.tree.all("CallExpression")].flatMap((node) => {
      const name = fullNameOf(node) ?? "";
      return ((name === wanted || isShortFor(name)) && this.#subjectAt(name, node)) || [];
    });
  }

  /** The outermost function or route that starts on the line, or else the innermost that holds it. */
  atLine(line: number): Subject[] {
    const { tree } = this.#analysis;
    const startOf = (node: Node): number => tree.lineOf(isOneOf(node.parent, "MethodDefinition") ? node.parent : node);
    const functions = this.#functions().map((node): Placed => ({ node, subject: () => this.#subjectOfFunction(node) }));
    const around = [...this.#routes, ...functions]
      .filter(({ node }) => startOf(node) <= line && line <= tree.lineAt(endOf(node)))
      .sort((a, b) => bySource(a.node, b.node) || endOf(b.node) - endOf(a.node));
    const whole = around.filter(({ node }) => !isPartOfCaller(tree, node));
    const candidates = whole.length > 0 ? whole : around;
    const subject = (candidates.find(({ node }) => startOf(node) === line) ?? candidates.at(-1))?.subject();
    return subject ? [subject] : [];
  }

  #functions(): Node[] {
    const types = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] as const;
    return types.flatMap((type): readonly Node[] => this.#analysis.tree.all(type)).sort(bySource);
  }

  #subjectOfFunction(node: Node): Subject | undefined {
    const fn = describe(this.#analysis.tree, node);
    const offered = this.offered.find(({ runs, wrapped }) => (wrapped?.inner ?? runs[0]).fn === fn);
    const taker = invocationWith(node);
    return offered ?? this.#subjectAt(fullNameOf(node) ?? (taker && fullNameOf(taker)) ?? ANONYMOUS, node);
  }

  #subjectAt(name: string, node: Node): Subject | undefined {
    return subjectOf(this.#callables, name, { tree: this.#analysis.tree, node, within: undefined });
  }
}
