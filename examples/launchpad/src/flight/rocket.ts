import { LowFuelError, NoCrewError } from "./errors.js";

const LITRES_TO_ORBIT = 9000;

export class Rocket {
  crew: string[] = [];
  litres = 0;
  countingDown = false;

  /** @throws {LowFuelError | NoCrewError} */
  check(): void {
    if (this.litres < LITRES_TO_ORBIT) throw new LowFuelError(LITRES_TO_ORBIT - this.litres);
    if (this.crew.length === 0) throw new NoCrewError();
  }

  async launch(ignite: () => Promise<void>): Promise<void> {
    this.check();
    this.countingDown = true;
    await ignite();
    this.countingDown = false;
  }
}
