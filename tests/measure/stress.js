// npm run measure:stress -- [--seconds CAP] [INPUT...]
// Lints each stress input at a quarter of its size and at its full size, under a cap on time and memory.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chosen, commandLine, printTable, wholeNumber } from "./command.js";
import { STRESS_INPUTS } from "./stress-inputs.js";

const MAX_HEAP_MIB = 1536;

const { values, positionals } = commandLine({ seconds: { type: "string", default: "60" } });
const maxSeconds = wholeNumber(values.seconds, "seconds");

function measure(name, size) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "fallible-stress-"));
  try {
    const args = [
      `--max-old-space-size=${MAX_HEAP_MIB}`,
      path.join(import.meta.dirname, "stress-one.js"),
      name,
      size,
      folder,
    ];
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
      encoding: "utf8",
      timeout: maxSeconds * 1000,
    });
    if (status === 0) return JSON.parse(stdout);
    console.error(`${name} failed at size ${size}: ${error?.message ?? stderr}`);
    process.exitCode = 1;
    return undefined;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const rows = chosen(positionals, Object.keys(STRESS_INPUTS)).map((name) => {
  const { size } = STRESS_INPUTS[name];
  const [quarter, full] = [measure(name, size / 4), measure(name, size)];
  console.error(`${name}: ${full ? `${full.strictMs} ms` : "failed"}`);
  return {
    Input: name,
    Size: size,
    "Bare, ms": full?.bareMs,
    "Strict, ms": full?.strictMs ?? "failed",
    "At a quarter, ms": quarter?.strictMs ?? "failed",
    Growth: quarter && full && `${(full.strictMs / quarter.strictMs).toFixed(1)}×`,
    "Peak MiB": full?.mib,
    Findings: full?.findings,
  };
});
printTable(rows);
console.log(`CPU time, parsing included. Linear growth is 4×. Caps: ${maxSeconds} s and ${MAX_HEAP_MIB} MiB of heap.`);
