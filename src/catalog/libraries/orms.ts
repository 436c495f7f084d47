import { changes, makes, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const TYPEORM_STORE: readonly Member[] = [
  [
    `average count countBy exists existsBy find findAndCount findAndCountBy findBy findOne findOneBy findOneByOrFail
     findOneOrFail maximum minimum preload query reload sum`,
    reads(),
  ],
  [
    "clear decrement delete increment insert recover remove restore save softDelete softRemove transaction update upsert",
    changes(),
  ],
  ["createQueryBuilder", makes("Builder")],
  ["getRepository getTreeRepository extend", makes("Store")],
  ["manager", "Store"],
];

const TYPEORM: Library = {
  packages: ["typeorm"],
  exports: [
    ["Repository TreeRepository MongoRepository EntityManager BaseEntity", "Store"],
    ["getRepository getManager", makes("Store")],
    ["DataSource Connection", "DataSource"],
    ["QueryRunner", "Runner"],
    ["SelectQueryBuilder", "Builder"],
  ],
  types: {
    Store: TYPEORM_STORE,
    DataSource: [
      ["initialize", reads("DataSource")],
      ["destroy query", reads()],
      ["dropDatabase runMigrations synchronize transaction undoLastMigration", changes()],
      ["createQueryBuilder", makes("Builder")],
      ["createQueryRunner", makes("Runner")],
      ["getRepository getTreeRepository", makes("Store")],
      ["manager", "Store"],
    ],
    Runner: [
      ["connect query startTransaction getTable hasTable hasColumn", reads()],
      [
        "commitTransaction rollbackTransaction addColumn createIndex createTable dropColumn dropIndex dropTable",
        changes(),
      ],
      ["manager", "Store"],
    ],
    Builder: [
      [
        "getCount getExists getMany getManyAndCount getOne getOneOrFail getRawAndEntities getRawMany getRawOne stream",
        reads(),
      ],
      ["execute", changes()],
      [
        `select addSelect from into *Join *JoinAndSelect where andWhere orWhere whereInIds groupBy addGroupBy having orderBy
         addOrderBy limit offset skip take distinct withDeleted setLock setParameter setParameters insert update delete
         softDelete restore set values orIgnore orUpdate returning`,
        makes("Builder"),
      ],
    ],
  },
};

const SEQUELIZE: Library = {
  packages: ["sequelize", "sequelize-typescript", "@sequelize/core"],
  exports: [
    ["#", "Sequelize"],
    ["Sequelize", "Sequelize"],
    ["Model ModelStatic", "Model"],
    ["Transaction", "Transaction"],
    ["QueryInterface", "Schema"],
  ],
  types: {
    Sequelize: [
      ["authenticate close query", reads()],
      ["drop sync", changes()],
      ["transaction", changes("Transaction")],
      ["define model", makes("Model")],
      ["getQueryInterface", makes("Schema")],
      ["models", "Models"],
    ],
    Models: [["*", "Model"]],
    // A class and its rows share one list.
    Model: [
      ["findByPk findOne reload", reads("Model")],
      ["aggregate count findAll findAndCountAll max min sum", reads()],
      ["create save", changes("Model")],
      ["bulkCreate decrement destroy drop findOrCreate increment restore sync truncate update upsert", changes()],
      ["build scope unscoped", makes("Model")],
      ["sequelize", "Sequelize"],
    ],
    Transaction: [["commit rollback", changes()]],
    Schema: [
      ["describeTable showAllTables showIndex tableExists", reads()],
      ["add* bulk* changeColumn create* drop* remove* rename*", changes()],
      ["sequelize", "Sequelize"],
    ],
  },
};

export const ORMS: readonly Library[] = [TYPEORM, SEQUELIZE];
