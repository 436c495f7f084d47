// Lints one stress input, without and with `strict`, and prints what that took as JSON.
import fs from "node:fs";
import path from "node:path";
import { lint, plugin } from "../support/lint.js";
import { STRESS_INPUTS } from "./stress-inputs.js";

const [name, size, folder] = process.argv.slice(2);
const files = STRESS_INPUTS[name].filesOf(Number(size));
for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);

function measure(...configs) {
  const start = process.cpuUsage();
  const messages = lint(files["main.js"], path.join(folder, "main.js"), ...configs);
  const { user, system } = process.cpuUsage(start);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`The input does not parse: ${fatal.message}`);
  return { ms: Math.round((user + system) / 1000), findings: messages.length };
}

const bare = measure();
const strict = measure(plugin.configs.strict);
const mib = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ bareMs: bare.ms, strictMs: strict.ms, findings: strict.findings, mib }));
