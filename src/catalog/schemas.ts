// Schema libraries, whose `.catch()` takes a default and is no handler.

export const SCHEMA_LIBRARY = /^(?:zod|valibot|@zod\/)/;
export const SCHEMA_BUILDER =
  /^(?:string|number|boolean|object|array|enum|literal|union|optional|nullable|nullish|coerce|record|tuple)$/;

/** A variable that holds a schema: `userSchema`. */
export const SCHEMA_NAME = /Schema$/;

/** What Zod is imported as, also through a project's own module. */
export const SCHEMA_NAMESPACE = "z";

/** `parseAsync` and its kin give a promise, and no schema. */
export const ASYNC_SCHEMA_METHOD = /Async$/;
