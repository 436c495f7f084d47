import type { Library } from "../library.js";
import { DATA_HOOKS } from "./data-hooks.js";
import { FILES } from "./files.js";
import { HTTP_CLIENTS } from "./http-clients.js";
import { MONGO } from "./mongo.js";
import { ORMS } from "./orms.js";
import { PLATFORM } from "./platform.js";
import { PRISMA } from "./prisma.js";
import { PROCESSES } from "./processes.js";
import { PROMISE_HELPERS } from "./promise-helpers.js";
import { QUERY_BUILDERS } from "./query-builders.js";
import { QUEUES } from "./queues.js";
import { REDIS } from "./redis.js";
import { SQL_DRIVERS } from "./sql-drivers.js";
import { VALIDATORS } from "./validators.js";
import { WEB_FRAMEWORKS } from "./web-frameworks.js";

export const LIBRARIES: readonly Library[] = [
  DATA_HOOKS,
  FILES,
  HTTP_CLIENTS,
  MONGO,
  ORMS,
  PLATFORM,
  PRISMA,
  PROCESSES,
  PROMISE_HELPERS,
  QUERY_BUILDERS,
  QUEUES,
  REDIS,
  SQL_DRIVERS,
  VALIDATORS,
  WEB_FRAMEWORKS,
].flat();
