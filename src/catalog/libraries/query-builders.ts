// Builders of SQL. A chain reads until one of its steps changes something.
import { changes, lazy, makes, NOT_KNOWN, orCallback, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const KNEX_STEPS = `select column columns distinct distinctOn first pluck from fromRaw into table as with withRecursive
  withSchema where* andWhere* orWhere* join joinRaw *Join groupBy groupByRaw orderBy orderByRaw having* limit offset union
  unionAll count countDistinct min max sum avg returning onConflict merge ignore forUpdate forShare skipLocked noWait
  transacting modify clone timeout columnInfo`;
const KNEX_CHANGES = "insert update upsert del delete truncate increment decrement";
const KNEX_QUERY: readonly Member[] = [
  [KNEX_STEPS, lazy(reads("Query"))],
  [KNEX_CHANGES, lazy(changes("Change"))],
];

const KNEX: Library = {
  packages: ["knex"],
  exports: [
    ["() knex", makes("Knex")],
    ["Knex", "Knex"],
  ],
  types: {
    Knex: [
      ...KNEX_QUERY,
      ["() raw queryBuilder", lazy(reads("Query"))],
      ["transaction", changes("Knex")],
      ["batchInsert", changes()],
      ["destroy", orCallback(reads())],
      ["schema", "Schema"],
      ["migrate seed", "Migrator"],
      ["Transaction", "Knex"],
      ["QueryBuilder", "Query"],
    ],
    Query: KNEX_QUERY,
    Change: [[`${KNEX_STEPS} ${KNEX_CHANGES}`, lazy(changes("Change"))]],
    Schema: [
      ["hasColumn hasTable withSchema", lazy(reads("Schema"))],
      ["alter* create* drop* rename* raw table", lazy(changes("Schema"))],
    ],
    Migrator: [
      ["currentVersion list status", reads()],
      ["down latest rollback run up", changes()],
    ],
  },
};

const DRIZZLE_STEPS = `from where *Join groupBy having orderBy limit offset for union unionAll intersect except $dynamic
  returning $returningId onConflictDoNothing onConflictDoUpdate onDuplicateKeyUpdate`;

const drizzle = (packages: string[], running: readonly Member[]): Library => ({
  packages,
  exports: [["drizzle", makes("Database")], ["*Database *Transaction", "Database"], ...running],
  types: {
    Database: [
      ...running,
      ["select selectDistinct selectDistinctOn", makes("Query")],
      ["insert update", makes("Change")],
      ["delete", lazy(changes("Change"))],
      ["$count", lazy(reads())],
      ["batch", changes()],
      ["with", makes("Database")],
      ["query", "Tables"],
    ],
    Tables: [["*", "Table"]],
    Table: [["findFirst findMany", lazy(reads("Query"))]],
    Query: [
      [DRIZZLE_STEPS, lazy(reads("Query"))],
      ["execute", reads()],
    ],
    Change: [
      [`${DRIZZLE_STEPS} values set select`, lazy(changes("Change"))],
      ["execute", changes()],
    ],
  },
});

const DRIZZLE: readonly Library[] = [
  drizzle(
    ["drizzle-orm/*"],
    [
      ["execute", lazy(reads())],
      ["migrate transaction", changes()],
    ],
  ),
  // These drivers of SQLite are synchronous, and `sqlite-core` has the types of both kinds.
  drizzle(
    ["better-sqlite3", "bun-sqlite", "durable-sqlite", "expo-sqlite", "node-sqlite", "sql-js", "sqlite-core"].map(
      (driver) => `drizzle-orm/${driver}*`,
    ),
    [],
  ),
];

/** A builder of Kysely is no thenable: only these run it. */
const KYSELY_RUNS = "execute executeTakeFirst executeTakeFirstOrThrow";

const KYSELY: Library = {
  packages: ["kysely"],
  exports: [
    ["Kysely Transaction", "Database"],
    ["sql", "Sql"],
  ],
  types: {
    Sql: [["() raw", makes("Query")]],
    Database: [
      ["selectFrom selectNoFrom connection", makes("Query")],
      ["insertInto replaceInto updateTable deleteFrom mergeInto transaction", makes("Change")],
      ["with withRecursive withSchema withPlugin", makes("Database")],
      ["destroy executeQuery", reads()],
      ["schema", "Change"],
    ],
    Query: [
      [KYSELY_RUNS, reads()],
      ["compile stream explain $call", NOT_KNOWN],
      ["*", makes("Query")],
    ],
    Change: [
      [KYSELY_RUNS, changes()],
      ["compile stream explain $call", NOT_KNOWN],
      ["*", makes("Change")],
    ],
  },
};

export const QUERY_BUILDERS: readonly Library[] = [KNEX, ...DRIZZLE, KYSELY];
