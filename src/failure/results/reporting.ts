// Whether a failure has been told to the log or the user before it comes back as a value.
import { describeCallee } from "../../symbols/describe.js";
import type { FunctionSite, Ref } from "../../symbols/values.js";
import { isFunction } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import { settledUseOf } from "../../syntax/usage.js";
import type { Analysis } from "../analysis.js";
import { tellsSomeone } from "../handing.js";

interface Guarding {
  /** One of its handlers tells the log or the user. */
  tells: boolean;
  /** What it waits for under a handler. */
  work: Ref[];
}

function readGuarding({ tree, node }: FunctionSite): Guarding {
  const statements = isFunction(node) ? tree.own(node, "TryStatement") : [];
  return {
    tells: statements.some(({ handler }) => handler && tree.inside(handler, "CallExpression").some(tellsSomeone)),
    work: statements
      .flatMap(({ block }) => tree.inside(block, "CallExpression"))
      .filter((call) => settledUseOf(call).awaited)
      .map((call) => describeCallee(tree, call)),
  };
}

/** Whether all the work that a callee guards reports its own failures, as a mailer that logs and rethrows does. */
export function wrapsReportingWork(analysis: Analysis, call: Call): boolean {
  const callee = analysis.calleeOf(call);
  const work = callee.kind === "function" ? callee.read(readGuarding).work : [];
  const reports = (ref: Ref): boolean => {
    const fn = analysis.resolver.present(ref);
    return fn.kind === "function" && fn.read(readGuarding).tells;
  };
  return work.length > 0 && work.every(reports);
}
