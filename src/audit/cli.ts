#!/usr/bin/env node
import { HELP } from "./commands/help.js";
import { EXIT, UserError } from "./failures.js";
import { tell } from "./output/terminal.js";
import { TOOL } from "./tool.js";

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return EXIT.clean;
}

async function run([command, ...args]: string[]): Promise<number> {
  const options = [command, ...(args.includes("--") ? args.slice(0, args.indexOf("--")) : args)];
  if (command === "help" || options.includes("--help") || options.includes("-h")) return print(HELP);
  if (options.includes("--version") || options.includes("-v")) return print(TOOL.version);
  if (command === "audit") return (await import("./commands/audit.js")).auditCommand(args);
  if (command === "throws") return (await import("./commands/throws.js")).throwsCommand(args);
  if (command === "rules") return (await import("./commands/rules.js")).rulesCommand(args);
  if (command === "explain") return (await import("./commands/explain.js")).explainCommand(args);
  if (command === undefined) {
    process.stderr.write(`${HELP}\n`);
    return EXIT.failed;
  }
  throw new UserError(
    `There is no command "${command}". The commands are "audit", "throws", "rules" and "explain"; see fallible --help.`,
  );
}

function fail(error: unknown): void {
  const unexpected = `Unexpected failure: ${error instanceof Error ? error.stack : String(error)}`;
  const lines = error instanceof UserError ? [error.message] : unexpected.split("\n");
  for (const [index, line] of lines.entries()) tell(index === 0 ? `fallible: ${line}` : line);
  process.exitCode = EXIT.failed;
}

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(new UserError(`Cannot write to standard output: ${error.message}`));
});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  fail(error);
}
