// A query is a PrismaPromise, which is sent by `then`, `catch`, `finally` or `$transaction`.
import { changes, lazy, makes, reads } from "../library.js";
import type { Library } from "../library.js";

export const PRISMA: readonly Library[] = [
  {
    packages: ["@prisma/client", "@prisma/client/*", ".prisma/client"],
    generated: ["PrismaClient"],
    exports: [
      ["PrismaClient TransactionClient", "Client"],
      ["Prisma", "exports"],
    ],
    types: {
      Client: [
        ["$connect $disconnect", reads()],
        ["$transaction", changes()],
        ["$queryRaw $queryRawUnsafe $queryRawTyped", lazy(reads())],
        ["$executeRaw $executeRawUnsafe $runCommandRaw", lazy(changes())],
        ["$extends", makes("Client")],
        ["*", "Model"],
      ],
      Model: [
        [
          "aggregate aggregateRaw count findFirst findFirstOrThrow findMany findRaw findUnique findUniqueOrThrow groupBy",
          lazy(reads()),
        ],
        [
          "create createMany createManyAndReturn delete deleteMany update updateMany updateManyAndReturn upsert",
          lazy(changes()),
        ],
      ],
    },
  },
];
