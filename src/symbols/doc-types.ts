export { describeDocName } from "./describe.js";
