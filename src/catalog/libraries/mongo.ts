import { changes, lazy, makes, orCallback, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const DRIVER: Library = {
  packages: ["mongodb"],
  exports: [
    ["MongoClient", "Client"],
    ["Db", "Db"],
    ["Collection", "Collection"],
    ["ClientSession", "Session"],
  ],
  // Before version 5, each of these took a callback.
  types: {
    Client: [
      ["connect", orCallback(reads("Client"))],
      ["close", orCallback(reads())],
      ["db", makes("Db")],
      ["startSession", makes("Session")],
    ],
    Db: [
      ["collection", makes("Collection")],
      ["aggregate listCollections", makes("Cursor")],
      ["collections command stats", orCallback(reads())],
      ["createCollection createIndex dropCollection dropDatabase renameCollection", orCallback(changes("Collection"))],
    ],
    Collection: [
      ["aggregate find listIndexes", makes("Cursor")],
      ["countDocuments distinct estimatedDocumentCount findOne indexes indexExists", orCallback(reads())],
      [
        `bulkWrite createIndex createIndexes deleteMany deleteOne drop dropIndex dropIndexes findOneAndDelete
         findOneAndReplace findOneAndUpdate insertMany insertOne rename replaceOne updateMany updateOne`,
        orCallback(changes()),
      ],
    ],
    Cursor: [
      ["hasNext next toArray tryNext", orCallback(reads())],
      ["forEach", reads()],
      ["batchSize collation filter hint limit map maxTimeMS project skip sort", makes("Cursor")],
    ],
    Session: [["abortTransaction commitTransaction withTransaction", changes()]],
  },
};

const QUERY_STEPS = `collation equals gt gte hint in lean limit lt lte maxTimeMS ne nin or orFail populate read select session
  setOptions skip sort where`;
const READING_QUERIES = "countDocuments distinct estimatedDocumentCount exists find findById findOne where";
const CHANGING_QUERIES = `deleteMany deleteOne findByIdAndDelete findByIdAndUpdate findOneAndDelete findOneAndReplace
  findOneAndUpdate replaceOne updateMany updateOne`;
const QUERIES: readonly Member[] = [
  [READING_QUERIES, lazy(reads("Query"), "Document")],
  [CHANGING_QUERIES, lazy(changes("Change"), "Document")],
];

// A query is sent by `then` or `exec`.
const MONGOOSE: Library = {
  packages: ["mongoose"],
  exports: [
    ["connect", orCallback(reads("exports"))],
    ["asPromise close disconnect openUri", orCallback(reads())],
    ["startSession", orCallback(reads("Session"))],
    ["dropCollection dropDatabase transaction", changes()],
    ["createConnection useDb", makes("exports")],
    ["connection Connection Mongoose", "exports"],
    ["model", makes("Model")],
    ["models", "Models"],
    ["Model", "Model"],
    ["Document HydratedDocument", "Document"],
    ["ClientSession", "Session"],
  ],
  types: {
    Models: [["*", "Model"]],
    Model: [
      ...QUERIES,
      ["aggregate", lazy(reads("Query"))],
      ["create insertOne", orCallback(changes("Document"))],
      ["bulkSave bulkWrite createIndexes ensureIndexes insertMany syncIndexes", orCallback(changes())],
      // `new User()` and the type `Model<User>` have one name, so a model has its documents' `save`.
      ["save", orCallback(changes("Document"))],
    ],
    Document: [
      ["save", orCallback(changes("Document"))],
      ["deleteOne updateOne replaceOne", lazy(changes("Change"))],
    ],
    Query: [...QUERIES, [QUERY_STEPS, lazy(reads("Query"), "Document")], ["exec", orCallback(reads("Document"))]],
    Change: [
      [QUERY_STEPS, lazy(changes("Change"), "Document")],
      ["exec", orCallback(changes("Document"))],
    ],
    Session: [["abortTransaction commitTransaction withTransaction", changes()]],
  },
};

/** `model(name, schema)` gives a model that has the functions in `schema.statics`. */
export const MAKES_MODEL = "model";
export const SCHEMA_STATICS = "statics";

export const MONGO: readonly Library[] = [DRIVER, MONGOOSE];

/** It opens the one connection of the whole program, which cannot start without it. */
export const OPENS_DEFAULT_CONNECTION = /^mongoose:(?:default\.)?connect$/;
