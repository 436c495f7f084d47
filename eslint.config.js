import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import fallible from "./dist/src/index.js";

/** From top to bottom. A file imports only from its own row and the rows below. */
export const LAYERS = [
  ["src/audit"],
  ["src/oxlint.ts"],
  ["src/index.ts"],
  ["src/scout"],
  ["rules"],
  ["src/plugin"],
  ["src/checks"],
  ["src/evidence", "src/edits"],
  ["src/failure"],
  ["src/flow"],
  ["src/symbols"],
  ["src/catalog", "src/settings"],
  ["src/syntax"],
];

// Users may have no TypeScript, or a version that the parser crashes beside, and the audit runs without ESLint.
const HOST_PACKAGES = String.raw`^(?:typescript|typescript-eslint|eslint|@typescript-eslint)(?:\x2f|$)`;
const TYPES_ONLY = "Shipped code takes only types from this package.";

const isFile = (part) => part.endsWith(".ts");

/** Matches the relative imports that reach a part from another folder, or from src/index.ts beside it. */
function specifierOf(part, importer) {
  const climb = isFile(importer) ? String.raw`(?:\.\.?/)` : String.raw`(?:\.\./)+`;
  const name = part.replace("src/", "");
  return `^${climb}(?:src/)?${isFile(part) ? name.replace(".ts", String.raw`\.js$`) : `${name}/`}`;
}

// From a check's folder, `../name/` is another check.
const OTHER_CHECK = { regex: String.raw`^\.\./[^./][^/]*/|/checks/`, message: "No check imports another." };

function layerConfig(parts, row) {
  const above = LAYERS.slice(0, row).flat();
  const patterns = [
    ...(parts.includes("src/checks") ? [OTHER_CHECK] : []),
    { regex: HOST_PACKAGES, allowTypeImports: true, message: TYPES_ONLY },
    { regex: specifierOf("src/runtime", parts[0]), message: "The runtime stands apart." },
    ...above.map((part) => ({
      regex: specifierOf(part, parts[0]),
      message: `Imports run one way, and ${part} lies above.`,
    })),
  ];
  return {
    files: parts.map((part) => (isFile(part) ? part : `${part}/**/*.ts`)),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig([
  // Fixtures and the example project hold faults on purpose.
  globalIgnores(["dist", "tests/fixtures", "examples"]),
  js.configs.recommended,
  tseslint.configs.strict,
  fallible.configs.recommended,
  {
    languageOptions: { globals: globals.nodeBuiltin },
    linterOptions: { reportUnusedDisableDirectives: "error" },
  },
  {
    files: ["rules/*.ts"],
    extends: [eslintPlugin.configs.recommended],
    rules: {
      "eslint-plugin/require-meta-docs-description": ["error", { pattern: "^[A-Z].*[^.]$" }],
      "eslint-plugin/report-message-format": ["error", "^[^a-z].*[.?]$|^\\{\\{"],
    },
  },
  {
    files: ["{src,rules}/**/*.ts"],
    rules: {
      // `import { type X }` still loads the module.
      "@typescript-eslint/no-import-type-side-effects": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "CallExpression[callee.property.name=test] > MemberExpression.arguments[property.name=/^(?:type|kind)$/]",
          message: "Compare a node's type or a tag as a typed value, which the compiler can check.",
        },
        { selector: `ImportExpression > Literal[value=/${HOST_PACKAGES}/]`, message: TYPES_ONLY },
        {
          selector: `CallExpression:matches([callee.name=require], [callee.callee.name=createRequire]) > Literal[value=/${HOST_PACKAGES}/]`,
          message: TYPES_ONLY,
        },
      ],
    },
  },
  LAYERS.map(layerConfig),
  {
    files: ["src/runtime/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: String.raw`^(?!\./)`, message: "The runtime imports nothing." }] },
      ],
    },
  },
]);
