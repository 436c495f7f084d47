import { createRequire } from "node:module";

const { version } = createRequire(import.meta.url)("eslint-plugin-fallible/package.json") as { version: string };

export const TOOL = { name: "fallible", version } as const;
