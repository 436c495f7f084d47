import type { AuditRequest } from "../engine/audit.js";
import type { Report } from "../report.js";
import type { Answer } from "../throws/answer.js";
import type { ThrowsRequest } from "../throws/query.js";

export interface Jobs {
  audit: { request: AuditRequest; result: Report };
  throws: { request: ThrowsRequest; result: Answer[] };
}

export type Job = { [Name in keyof Jobs]: { name: Name; request: Jobs[Name]["request"] } }[keyof Jobs];

export type Reply<Result> =
  | { kind: "progress"; done: number; total: number }
  | { kind: "result"; result: Result }
  | { kind: "refusal"; message: string };
