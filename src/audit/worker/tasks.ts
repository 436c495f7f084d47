// What a thread can be asked to do. Requests and answers are plain data.
import { freezeDisk } from "../../failure/world.js";
import { decode } from "../../symbols/parse.js";
import { dependenciesSoFar, stillUnresolved } from "../cache/dependencies.js";
import type { Config } from "../config/config.js";
import { rulesIn } from "../config/levels.js";
import { Setups } from "../config/setup.js";
import { auditPath } from "../engine/audit-file.js";
import { fixPath } from "../engine/fix-file.js";
import { affectedBy, digestsOf, readForImpact } from "../impact/affected.js";
import type { Earlier } from "../impact/affected.js";
import type { ThrowsRequest } from "../throws/query.js";

let setups: Setups;

export const TASKS = {
  /** Comes before any other. It refuses a wrong rule or option, and tells of every rule whether it is on. */
  configure(config: Config) {
    setups = new Setups(config);
    return rulesIn(setups.all.map(({ levels }) => levels));
  },
  /** Forgets what was read. From now on the files hold what is given here, and any other what is on the disk. */
  readAnew(contents: Map<string, Uint8Array | undefined>) {
    freezeDisk(new Map(Array.from(contents, ([file, bytes]) => [file, bytes && decode(Buffer.from(bytes))])));
  },
  audit: (files: string[]) => files.map((file) => auditPath(file, setups.for(file))),
  auditForCache: (files: string[]) =>
    files.map((file) => ({ ...auditPath(file, setups.for(file)), digests: digestsOf(file) })),
  fix: (files: string[]) => files.map((file) => fixPath(file, setups.for(file))),
  readForImpact,
  affected: ({ changes, files }: { changes: Map<string, Earlier>; files: string[] }) => affectedBy(changes, files),
  dependencies: dependenciesSoFar,
  stillUnresolved,
  async throws(request: ThrowsRequest) {
    return (await import("../throws/query.js")).query(request, setups);
  },
};

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type RequestOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type AnswerOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
