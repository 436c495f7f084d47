// The page's script is the compiled files of browser/ in one module. So they import values only from each other, and
// no two of them use the same name at their top level.
import fs from "node:fs";
import { ownFile } from "../../../settings/own-package.js";

/** Each comes after those that it imports. */
const MODULES = ["dom", "cards", "view", "arrange", "list", "main"];

const codeOf = (name: string): string =>
  fs
    .readFileSync(ownFile(`dist/src/audit/formats/html/browser/${name}.js`), "utf8")
    .replace(/^import [^;]*;|^\t+/gm, "");

/** A browser turns CRLF into LF before it checks the script's hash. */
export const pageScript = (): string => MODULES.map(codeOf).join("\n").replaceAll("\r\n", "\n");
