// Whether a statement changes something is in its text, so `query` only counts as reading.
import { atOnce, byCallback, changes, makes, NEVER_REJECTS, orCallback, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const MYSQL_PROMISED: readonly Member[] = [
  ["beginTransaction connect end execute ping prepare query", reads()],
  ["commit rollback", changes()],
  ["getConnection", reads("Promised")],
];

/** The objects with a `submit` method, for which pg's `query` reports through their own events. */
export const SUBMITTABLE = /^(?:pg-(?:copy-streams|cursor|query-stream):|pg:Query#)/;

export const SQL_DRIVERS: readonly Library[] = [
  {
    packages: ["pg", "@neondatabase/serverless"],
    exports: [["Client ClientBase Pool PoolClient", "Client"]],
    types: {
      Client: [
        ["connect", orCallback(reads("Client"))],
        ["query", orCallback(reads())],
        // It resolves when the connection has gone, in whatever way. Only a pool that is ended twice rejects.
        ["end", orCallback(NEVER_REJECTS)],
      ],
    },
  },
  {
    packages: ["mysql2/promise"],
    exports: [
      ["createConnection", reads("Promised")],
      ["createPool", makes("Promised")],
      ["Connection Pool PoolConnection", "Promised"],
    ],
    types: { Promised: MYSQL_PROMISED },
  },
  {
    packages: ["mysql2", "mysql"],
    exports: [
      ["createConnection createPool", makes("Connection")],
      ["Connection Pool PoolConnection", "Connection"],
    ],
    types: {
      Connection: [
        ["beginTransaction connect end execute getConnection ping query", byCallback(reads())],
        ["commit rollback", byCallback(changes())],
        ["promise", makes("Promised")],
      ],
      Promised: MYSQL_PROMISED,
    },
  },
  {
    packages: ["@clickhouse/client"],
    exports: [
      ["createClient", makes("Client")],
      ["ClickHouseClient", "Client"],
    ],
    types: {
      Client: [
        ["query", reads("Rows")],
        ["command exec", reads()],
        ["insert", changes()],
        // It resolves to `{ success: false, error }`.
        ["ping", NEVER_REJECTS],
      ],
      Rows: [["json text", reads()]],
    },
  },
  {
    packages: ["sqlite3"],
    exports: [
      ["Database Statement", "Database"],
      ["verbose", makes("exports")],
    ],
    types: {
      Database: [
        ["all close each get", byCallback(reads())],
        ["exec run", byCallback(changes())],
        ["prepare", byCallback(reads("Database"))],
      ],
    },
  },
  {
    packages: ["better-sqlite3", "bun:sqlite", "sqlite"],
    exports: [
      ["()", makes("Database")],
      ["# Database DatabaseSync", "Database"],
      ["open", reads("Promised")],
    ],
    types: {
      Database: [
        ["prepare query", atOnce(reads("Statement"))],
        ["pragma", atOnce(reads())],
        ["exec run", atOnce(changes())],
      ],
      Statement: [
        ["all get", atOnce(reads())],
        ["run", atOnce(changes())],
        ["pluck raw", makes("Statement")],
      ],
      Promised: [
        ["all close each get prepare", reads()],
        ["exec migrate run", changes()],
      ],
    },
  },
];
