import { readReturns } from "../symbols/describe-function.js";
import type { Readers } from "../symbols/modules.js";
import { readConstruction } from "./construction.js";
import { readEffects } from "./effects.js";
import { readOutcome } from "./outcome.js";
import { readThrowsTags } from "./throws-tags.js";

/** All that is kept of a function in an imported file. Each runs on every such function, so each must be cheap. */
export const READERS: Readers = {
  outline: [readConstruction, readOutcome, readReturns, readThrowsTags],
  detail: [readEffects],
};
