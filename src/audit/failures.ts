import { getSystemErrorMap } from "node:util";

export const EXIT = { clean: 0, findings: 1, failed: 2 } as const;

/** The command cannot do its job, for a cause that the user can mend. It is shown with no stack. */
export class UserError extends Error {
  override name = "UserError";
}

export type ProblemKind = "syntax" | "size" | "unreadable" | "unwritable" | "directive" | "crash";

export interface Position {
  line: number;
  column: number;
}

/** One file cannot be audited. The others still are. */
export class FileError extends Error {
  override name = "FileError";
  readonly kind: ProblemKind;
  readonly position: Position | undefined;

  constructor(kind: ProblemKind, message: string, options: ErrorOptions & { position?: Position } = {}) {
    super(message, options);
    this.kind = kind;
    this.position = options.position;
  }
}

/** An error in a few words. For a system error, that leaves out the call and the absolute path. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
