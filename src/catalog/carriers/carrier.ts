// The form in which the catalog describes a value that carries a failure.

/** The code that checks such a value, with `$` for its name. */
export interface Check {
  /** True after a failure. */
  failed: string;
  /** What says why. */
  reason?: string | undefined;
  /** The reason is an Error, and can be thrown as it is. */
  isError?: boolean;
}

export interface Carrier {
  /** Where the failure is, for a message. */
  signal: string;
  check?: Check | undefined;
  /** It is a promise, whatever its function is seen to return. */
  isAsync?: boolean;
  /** The success half is there after a failure too. */
  alwaysHasValue?: boolean;
  /** A test of the success half does not tell a failure from an empty answer. */
  hidesInEmptyValue?: boolean;
  /** For an array of the error and the value, the position of the error. */
  errorIndex?: number;
  /** It runs a program, whose output is empty or says what went wrong after a failure. */
  isProcess?: boolean;
  /** The caller has asked for no throw, so dropping the value is taken to be meant. */
  isOptedInto?: boolean;
  /** It is a bare `false`, which from teardown mostly means that nothing was left to do. */
  hasNoReason?: boolean;
  /** It has told the log or the user of the failure already. */
  isReported?: boolean;
}

export interface CarryingCall extends Carrier {
  /** The external names of the functions that give it. */
  callee: RegExp;
  /** The option without which they throw, and what it must be: a literal, or what its function returns. */
  option?: { name: string; values: readonly (boolean | null)[] };
  /** The first major version of the package in which this holds. */
  since?: number;
}
