export class LaunchError extends Error {
  override name = "LaunchError";
}

export class LowFuelError extends LaunchError {
  constructor(readonly missingLitres: number) {
    super(`The tank is ${missingLitres} litres short. Refuel, then launch again.`);
  }
}

export class NoCrewError extends LaunchError {
  constructor() {
    super("Nobody is on board. Board the crew, then launch again.");
  }
}
