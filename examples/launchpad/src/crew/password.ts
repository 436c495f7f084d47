import { scryptSync } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

export class WeakPasswordError extends Error {
  override name = "WeakPasswordError";
}

function checkStrength(password: string): void {
  if (password.length < 12) throw new WeakPasswordError("A password needs at least 12 characters.");
}

export function changePassword(vault: string, salt: Buffer, password: string): boolean {
  try {
    checkStrength(password);
    writeFileSync(vault, scryptSync(password, salt, 64));
    return true;
  } catch {
    return false;
  }
}

export function loadRoster(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    throw new Error(`The crew roster in ${path} cannot be read.`);
  }
}
