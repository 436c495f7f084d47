// Makes config.schema.json from the rules, and from the keys that the audit takes.
import { KEYS, OVERRIDE_KEYS } from "../../../dist/src/audit/config/config.js";
import plugin from "../../../dist/src/index.js";
import { GRADES, PRESETS } from "../../../dist/src/settings/grades.js";
import { parseSettings } from "../../../dist/src/settings/settings.js";

const text = { type: "string", minLength: 1 };
const listOf = (items, description) => ({ description, type: "array", items });
const ref = (name) => ({ $ref: `#/definitions/${name}` });
const objectWith = (properties, required) => ({ type: "object", properties, required, additionalProperties: false });
const nameWith = (more) => ({ anyOf: [text, objectWith({ name: text, from: text, ...more }, ["name"])] });

function picked(known, keys) {
  const missing = keys.find((key) => !known[key]);
  if (missing) throw new Error(`The schema does not describe "${missing}".`);
  return Object.fromEntries(keys.map((key) => [key, known[key]]));
}

const SETTINGS = {
  grade: { description: "The lowest grade that is reported.", enum: GRADES },
  tryOptional: listOf(ref("name"), "Helpers that run a callback and turn its error into nothing."),
  resultTypes: listOf(ref("name"), "Types that carry a failure as a value."),
  resources: listOf(
    objectWith({ acquire: ref("name"), release: { anyOf: [text, listOf(text)] } }, ["acquire", "release"]),
    "What must be released.",
  ),
  throwing: listOf(nameWith({ errors: listOf(text) }), "Functions that throw, and whose code is out of sight."),
  testFiles: listOf(text, "Globs of test files, beyond the usual names."),
};

const PROPERTIES = {
  $schema: text,
  preset: { description: "The rules to start from, and the lowest grade that they report.", enum: PRESETS },
  rules: ref("rules"),
  settings: ref("settings"),
  ignores: listOf(text, "Globs of files to leave out, from this file's folder."),
  files: listOf(text, "Globs of the files that this override is for."),
};

const ruleOf = ({ meta }) => ({
  description: meta.docs.description,
  anyOf: [ref("level"), { type: "array", minItems: 1, items: [ref("level"), ...meta.schema], additionalItems: false }],
});

export function configSchema() {
  const overrides = listOf(
    objectWith(picked(PROPERTIES, OVERRIDE_KEYS), ["files"]),
    "Changes for some paths. The last one wins.",
  );
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "fallible.config.json",
    allowComments: true,
    allowTrailingCommas: true,
    ...objectWith(picked({ ...PROPERTIES, overrides }, KEYS)),
    definitions: {
      level: { enum: ["off", "warn", "error", 0, 1, 2] },
      name: nameWith(),
      settings: objectWith({ fallible: objectWith(picked(SETTINGS, Object.keys(parseSettings()))) }),
      rules: objectWith(
        Object.fromEntries(Object.entries(plugin.rules).map(([name, rule]) => [`fallible/${name}`, ruleOf(rule)])),
      ),
    },
  };
}
