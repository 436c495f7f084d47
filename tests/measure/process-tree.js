// Measures a command with all the processes that it starts. Reads /proc, so it needs Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";

const SAMPLE_MS = 25;
const TICKS_PER_SECOND = 100;

function readProc(name) {
  try {
    return fs.readFileSync(`/proc/${name}`, "utf8");
  } catch (error) {
    // The process ended between two looks.
    if (error.code === "ENOENT" || error.code === "ESRCH") return "";
    throw error;
  }
}

/** The fields of /proc/PID/stat from the third on: the name before them may hold spaces. */
const statOf = (pid) =>
  readProc(`${pid}/stat`)
    .replace(/^.*\) /s, "")
    .split(" ");

/** The CPU time of all children that have ended, and of theirs. */
function childSeconds() {
  const [user, system] = statOf("self").slice(13, 15).map(Number);
  return (user + system) / TICKS_PER_SECOND;
}

/** What the tree holds now, or the most that one of its processes ever held, if that is more. */
function mibOf(rootPid, parents) {
  const pids = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  for (const pid of pids) if (!parents.has(pid)) parents.set(pid, statOf(pid)[1]);
  const isInTree = (pid) => pid === rootPid || (parents.has(pid) && isInTree(parents.get(pid)));
  const statuses = pids.filter(isInTree).map((pid) => readProc(`${pid}/status`));
  const sizes = (field) => statuses.map((status) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1] ?? 0));
  return (
    Math.max(
      sizes("VmRSS").reduce((sum, size) => sum + size, 0),
      ...sizes("VmHWM"),
    ) / 1024
  );
}

/** Runs Node with these arguments. */
export async function measureNode(args, cwd, env = {}) {
  const [startedAt, cpuBefore] = [performance.now(), childSeconds()];
  const child = spawn(process.execPath, args, {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const chunks = [];
  child.stdout.on("data", (chunk) => chunks.push(chunk));

  const parents = new Map();
  let mib = 0;
  const sampler = setInterval(() => (mib = Math.max(mib, mibOf(String(child.pid), parents))), SAMPLE_MS);
  try {
    const [code] = await once(child, "close");
    const wall = (performance.now() - startedAt) / 1000;
    return { code, output: Buffer.concat(chunks).toString(), wall, cpu: childSeconds() - cpuBefore, mib };
  } finally {
    clearInterval(sampler);
  }
}
