import { open, readFile } from "node:fs/promises";

export async function appendToLog(path: string, entry: string): Promise<void> {
  const file = await open(path, "a");
  await file.write(`${new Date().toISOString()} ${entry}\n`);
  await file.close();
}

export async function readLog(path: string): Promise<string[]> {
  try {
    return (await readFile(path, "utf8")).split("\n");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}

export function altitudeIn(entry: string): number {
  return Number(entry.match(/altitude (\d+)/)![1]);
}
