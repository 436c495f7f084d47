import type { Library } from "../library.js";
import { API_CLIENTS } from "./api-clients.js";
import { AWS } from "./aws.js";
import { AZURE } from "./azure.js";
import { BROWSERS } from "./browsers.js";
import { DATA_HOOKS } from "./data-hooks.js";
import { DOCKER } from "./docker.js";
import { ELECTRON } from "./electron.js";
import { FILES } from "./files.js";
import { GOOGLE_CLOUD } from "./google-cloud.js";
import { HTTP_CLIENTS } from "./http-clients.js";
import { IMAGES } from "./images.js";
import { MAIL } from "./mail.js";
import { MONGO } from "./mongo.js";
import { ORMS } from "./orms.js";
import { PLATFORM } from "./platform.js";
import { PRISMA } from "./prisma.js";
import { PROCESSES } from "./processes.js";
import { PROMISE_HELPERS } from "./promise-helpers.js";
import { QUERY_BUILDERS } from "./query-builders.js";
import { QUEUES } from "./queues.js";
import { REDIS } from "./redis.js";
import { RUNTIMES } from "./runtimes.js";
import { SQL_DRIVERS } from "./sql-drivers.js";
import { VALIDATORS } from "./validators.js";
import { WEB_FRAMEWORKS } from "./web-frameworks.js";

export const LIBRARIES: readonly Library[] = [
  API_CLIENTS,
  AWS,
  AZURE,
  BROWSERS,
  DATA_HOOKS,
  DOCKER,
  ELECTRON,
  FILES,
  GOOGLE_CLOUD,
  HTTP_CLIENTS,
  IMAGES,
  MAIL,
  MONGO,
  ORMS,
  PLATFORM,
  PRISMA,
  PROCESSES,
  PROMISE_HELPERS,
  QUERY_BUILDERS,
  QUEUES,
  REDIS,
  RUNTIMES,
  SQL_DRIVERS,
  VALIDATORS,
  WEB_FRAMEWORKS,
].flat();
