import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
);

/** Without one, the tests that need a browser are skipped. CI sets CHROMIUM_PATH, so there they always run. */
export const executablePath = process.env.CHROMIUM_PATH ?? candidates.find((file) => fs.existsSync(file));

export const launchBrowser = () => chromium.launch({ executablePath, args: ["--disable-quic"] });
