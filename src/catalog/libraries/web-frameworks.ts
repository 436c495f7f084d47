// The bodies of requests, starting to listen, and the functions that end a request by throwing.
import { makes, NEVER_RETURNS, orCallback, promises, reads } from "../library.js";
import type { Library, Member } from "../library.js";

const BODY: readonly Member[] = [["arrayBuffer blob bytes formData json text", reads()]];

export const WEB_FRAMEWORKS: readonly Library[] = [
  // In SvelteKit 1, `error` and `redirect` gave a value to throw, which ends the path as well.
  {
    packages: ["@sveltejs/kit"],
    exports: [
      ["error invalid redirect", NEVER_RETURNS],
      ["fail", makes()],
    ],
  },
  // Here `redirect` only makes a response.
  { packages: ["react-router", "react-router-dom", "@remix-run/*"], exports: [["redirect", makes()]] },
  {
    packages: ["next/navigation"],
    exports: [["forbidden notFound permanentRedirect redirect unauthorized", NEVER_RETURNS]],
  },
  { packages: ["next/server"], exports: [["NextRequest", "Request"]], types: { Request: BODY } },
  {
    packages: ["hono"],
    exports: [
      ["Context", "Context"],
      ["HonoRequest", "Request"],
    ],
    types: { Context: [["req", "Request"]], Request: [...BODY, ["parseBody", reads()], ["raw", "Request"]] },
  },
  {
    packages: ["h3"],
    globals: ["readBody", "readFormData", "readMultipartFormData", "readRawBody", "readValidatedBody"],
    exports: [["readBody readFormData readMultipartFormData readRawBody readValidatedBody", reads()]],
  },
  {
    packages: ["fastify"],
    exports: [
      ["() fastify", makes("Server")],
      ["FastifyInstance", "Server"],
    ],
    types: {
      Server: [
        ["listen", orCallback(reads())],
        ["close", orCallback(promises())],
        ["withTypeProvider", makes("Server")],
      ],
    },
  },
  {
    packages: ["@nestjs/core", "@nestjs/common"],
    exports: [
      ["NestFactory", "Factory"],
      ["INestApplication", "App"],
    ],
    types: {
      Factory: [["create", promises("App")]],
      App: [
        ["listen", reads()],
        ["close init", promises()],
      ],
    },
  },
  {
    packages: ["@hapi/hapi"],
    exports: [
      ["server", makes("Server")],
      ["Server", "Server"],
    ],
    types: {
      Server: [
        ["start", reads()],
        ["initialize register stop", promises()],
      ],
    },
  },
];
