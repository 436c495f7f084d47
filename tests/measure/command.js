// What the measuring scripts share as commands.
import path from "node:path";
import { parseArgs } from "node:util";

/** Node's arguments for `fallible audit`. */
export const AUDIT = [path.resolve(import.meta.dirname, "../../dist/bundle/cli.js"), "audit"];

export function refuse(message) {
  console.error(message);
  process.exit(2);
}

export function commandLine(options = {}) {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(
      `${error.message}\nOptions: ${
        Object.keys(options)
          .map((name) => `--${name}`)
          .join(", ") || "none"
      }`,
    );
  }
}

/** The names that were asked for, or all if none was. */
export function chosen(asked, known) {
  const stray = asked.find((name) => !known.includes(name));
  if (stray !== undefined) refuse(`There is no "${stray}". Choose from: ${known.join(", ")}`);
  return asked.length > 0 ? asked : known;
}

export function wholeNumber(text, option) {
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse(`--${option} takes a whole number above 0, not "${text}".`);
}

export const percent = (part, whole) => (whole === 0 ? "" : `${((100 * part) / whole).toFixed(1)}%`);

/** Prints objects with the same keys as a Markdown table. */
export function printTable(rows) {
  if (rows.length === 0) return;
  const titles = Object.keys(rows[0]);
  const cells = [titles, ...rows.map((row) => titles.map((title) => String(row[title] ?? "")))];
  const widths = titles.map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  console.log();
  for (const line of cells) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  console.log();
}

export function evenSample(items, size) {
  const length = Math.min(size, items.length);
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)]);
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
