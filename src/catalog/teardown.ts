/** Verbs of teardown, whose failure leaves nothing to do. */
export const TEARDOWN_VERBS: ReadonlySet<string> = new Set(
  `abort cancel cleanup close destroy detach disconnect dispose end kill off quit release remove rm rmdir rimraf rollback shutdown stop teardown terminate
   unlink unlock unobserve unref unregister unsubscribe unwatch revoke`.split(/\s+/),
);
