// Functions that throw on bad data. Each also lets out the errors of the transforms and revivers that it is given.
import { later, makes, NEVER_THROWS, NOT_KNOWN, parses } from "../library.js";
import type { Library } from "../library.js";

const ZOD_ERROR = "zod:ZodError";
const JWT_ERROR = "jsonwebtoken:JsonWebTokenError";

export const VALIDATORS: readonly Library[] = [
  {
    packages: ["zod", "zod/v3", "zod/v4"],
    // Nearly every export and member builds or holds another schema.
    exports: [
      ["parse", parses(ZOD_ERROR)],
      ["parseAsync", later(parses(ZOD_ERROR))],
      ["safeParse safeParseAsync spa implement implementAsync *Error", NOT_KNOWN],
      ["()", makes("exports")],
      ["catch *", "exports"],
    ],
  },
  {
    packages: ["joi", "@hapi/joi"],
    exports: [
      ["assert attempt", parses("joi:ValidationError")],
      ["validate *Error", NOT_KNOWN],
      ["*", "Schema"],
    ],
    // On a schema, `assert` only adds a rule.
    types: {
      Schema: [
        ["validateAsync", later(parses("joi:ValidationError"))],
        ["validate", NOT_KNOWN],
        ["()", makes("Schema")],
        ["*", "Schema"],
      ],
    },
  },
  {
    packages: ["yup"],
    exports: [
      ["validateSync", parses("yup:ValidationError")],
      ["validate", later(parses("yup:ValidationError"))],
      ["cast isValid* validateAt validateSyncAt *Error", NOT_KNOWN],
      ["()", makes("exports")],
      ["*", "exports"],
    ],
  },
  {
    packages: ["valibot"],
    exports: [
      ["parse assert", parses("valibot:ValiError")],
      ["parseAsync", later(parses("valibot:ValiError"))],
    ],
  },
  {
    packages: ["jsonwebtoken"],
    exports: [["verify", { ...parses(JWT_ERROR), except: { when: "callback", is: NEVER_THROWS } }]],
  },
  {
    packages: ["jose"],
    exports: [
      ["jwtVerify jwtDecrypt compactVerify compactDecrypt", later(parses("Error"))],
      ["decodeJwt", parses("Error")],
    ],
  },
  { packages: ["js-yaml"], exports: [["load loadAll safeLoad safeLoadAll", parses("js-yaml:YAMLException")]] },
  { packages: ["yaml"], exports: [["parse", parses("yaml:YAMLParseError")]] },
  { packages: ["json5"], exports: [["parse", parses("SyntaxError")]] },
  { packages: ["smol-toml"], exports: [["parse", parses("smol-toml:TomlError")]] },
  { packages: ["@iarna/toml", "toml", "csv-parse/sync"], exports: [["parse", parses("Error")]] },
];
