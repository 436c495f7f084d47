import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

function findChromium() {
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM_PATH ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error("The tests of the HTML report need Chromium. Put it on PATH, or set CHROMIUM_PATH.");
  return found;
}

export const launchBrowser = () => chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
