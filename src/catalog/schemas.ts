// Schema libraries, whose `.catch()` takes a default and is no handler.

export const SCHEMA_LIBRARY = /^(?:zod|valibot|@zod\/)/;
export const SCHEMA_BUILDER =
  /^(?:string|number|boolean|object|array|enum|literal|union|optional|nullable|nullish|coerce|record|tuple)$/;
