// Library calls that give their failure as a value. To add a library, add a file and list it here.
import type { CarryingCall } from "./carrier.js";
import { HTTP_CLIENTS } from "./http-clients.js";
import { PROCESSES } from "./processes.js";
import { RESEND } from "./resend.js";
import { RESULT_HELPERS } from "./result-libraries.js";
import { VALIDATORS } from "./validators.js";

const CALLS: readonly CarryingCall[] = [...HTTP_CLIENTS, ...PROCESSES, ...RESEND, ...RESULT_HELPERS, ...VALIDATORS];

export const carryingCallOf = (name: string): CarryingCall | undefined => CALLS.find(({ callee }) => callee.test(name));
