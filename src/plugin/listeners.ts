// Runs rules over a tree without ESLint. They keep their own scopes and indexes, so they need little of its interface.
import type { TSESLint } from "@typescript-eslint/utils";
import { endOf, startOf } from "../syntax/nodes.js";
import type { Node, NodeType } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

type Listen = (node: Node) => void;

/** The listeners for one type of node. */
interface Audience {
  enter: { rule: string; listen: Listen }[];
  exit: Audience["enter"];
}

const eventsOf = new Map<string, [NodeType, keyof Audience][]>();

function parseSelector(selector: string): [NodeType, keyof Audience][] {
  const events = selector.split(/\s*,\s*/).map((event): [NodeType, keyof Audience] => {
    const [, type, exit] = /^([A-Z]\w+)(:exit)?$/.exec(event) ?? [];
    if (!type) throw new Error(`The audit takes only node types, not "${selector}".`);
    return [type as NodeType, exit ? "exit" : "enter"];
  });
  eventsOf.set(selector, events);
  return events;
}

function depthOf(node: Node): number {
  return node.parent ? depthOf(node.parent) + 1 : 0;
}

const outerFirst = (a: Node, b: Node): number =>
  startOf(a) - startOf(b) || endOf(b) - endOf(a) || depthOf(a) - depthOf(b);

export class Listeners {
  /** What each rule that crashed threw. The other rules go on. */
  readonly crashes = new Map<string, unknown>();
  readonly #byType = new Map<NodeType, Audience>();

  add(rule: string, create: () => TSESLint.RuleListener): void {
    try {
      const created = create() as Record<string, Listen | undefined>;
      for (const selector in created) {
        const listen = created[selector];
        if (!listen) continue;
        for (const [type, moment] of eventsOf.get(selector) ?? parseSelector(selector)) {
          const audience = this.#byType.get(type) ?? { enter: [], exit: [] };
          this.#byType.set(type, audience);
          audience[moment].push({ rule, listen });
        }
      }
    } catch (error) {
      this.crashes.set(rule, error);
    }
  }

  /** Visits only the nodes that some rule listens for, which the tree has indexed, in the order of a walk. */
  visit(tree: Tree): void {
    const nodes = ([] as Node[]).concat(...Array.from(this.#byType.keys(), (type) => tree.all(type))).sort(outerFirst);
    const toExit: Node[] = [];
    const exitUpTo = (offset: number): void => {
      for (let open = toExit.at(-1); open && endOf(open) <= offset; open = toExit.at(-1)) {
        toExit.pop();
        this.#emit((this.#byType.get(open.type) as Audience).exit, open);
      }
    };
    for (const node of nodes) {
      const { enter, exit } = this.#byType.get(node.type) as Audience;
      exitUpTo(startOf(node));
      this.#emit(enter, node);
      if (exit.length > 0) toExit.push(node);
    }
    exitUpTo(Infinity);
  }

  #emit(listeners: Audience["enter"], node: Node): void {
    for (const { rule, listen } of listeners) {
      try {
        if (this.crashes.size === 0 || !this.crashes.has(rule)) listen(node);
      } catch (error) {
        this.crashes.set(rule, error);
      }
    }
  }
}
