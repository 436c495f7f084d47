import parser from "@typescript-eslint/parser";
import fallible from "eslint-plugin-fallible";
import { defineConfig } from "eslint/config";

export default defineConfig([{ files: ["**/*.ts"], languageOptions: { parser } }, fallible.configs.recommended]);
