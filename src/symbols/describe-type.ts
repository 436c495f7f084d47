export { describeAnnotation, describeType } from "./describe.js";
