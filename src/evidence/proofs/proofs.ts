export { spellingOf } from "../../syntax/spelling.js";
