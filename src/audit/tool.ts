import { OWN_PACKAGE } from "../settings/own-package.js";

export const TOOL = { name: "fallible", version: OWN_PACKAGE.version } as const;
