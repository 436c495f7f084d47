import { LowFuelError } from "./errors.js";
import { appendToLog } from "./log.js";
import type { Rocket } from "./rocket.js";

export async function startMission(rocket: Rocket, ignite: () => Promise<void>): Promise<void> {
  try {
    await rocket.launch(ignite);
  } catch (error) {
    if (error instanceof LowFuelError) console.warn(`Order ${error.missingLitres} litres of fuel.`);
  }
}

export async function recordLiftOff(logFile: string): Promise<void> {
  try {
    return appendToLog(logFile, "Lift-off");
  } catch (error) {
    console.error("The flight log is not available.", error);
  }
}

export async function windSpeed(station: URL): Promise<number> {
  const response = await fetch(station);
  const weather = (await response.json()) as { knots: number };
  return weather.knots;
}
