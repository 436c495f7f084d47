const HTTP_VERBS = "(?:request|get|head|delete|options|post|put|patch)";

/** The functions of well-known packages that give a promise, by external name, for when no declaration file says so. */
const ASYNC_FUNCTIONS = new RegExp(
  `^(?:${[
    String.raw`(?:axios|ky|got):(?:(?:create|extend)\(\)\.|AxiosInstance#|KyInstance#)?${HTTP_VERBS}?`,
    "(?:node-fetch|cross-fetch|isomorphic-fetch|make-fetch-happen|npm-registry-fetch):(?:fetch)?",
    "undici:(?:fetch|request)",
    "(?:p-map|p-retry|p-timeout|p-event|p-wait-for|delay):(?:pEvent)?",
    "execa:(?:execa|execaCommand)?",
    String.raw`(?:fs-extra|graceful-fs):promises\.(?!watch|glob)\w+`,
  ].join("|")})$`,
);

/** These take a callback instead, if they are given one. */
const PROMISE_OR_CALLBACK = new RegExp(
  `^(?:${[
    "fs-extra:(?:copy|move|remove|emptyDir|ensure(?:Dir|File)|mkdirp?|pathExists|readdir|l?stat|rename|unlink)",
    "fs-extra:(?:read|write|output)(?:File|Json|JSON)",
    String.raw`pg:(?:Pool|Client|PoolClient)#(?:connect\(\)\.)?(?:query|connect|end)`,
  ].join("|")})$`,
);

export const isAsyncLibraryCall = (name: string, mayHaveCallback: boolean): boolean =>
  ASYNC_FUNCTIONS.test(name) || (!mayHaveCallback && PROMISE_OR_CALLBACK.test(name));
