// Runs before each test file. Other modules are evaluated once for all files of a worker, so they can set no hook.
import { afterAll } from "vitest";
import { removeProjects } from "./temp-project.js";

afterAll(removeProjects);
