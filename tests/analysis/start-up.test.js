import { expect, test } from "vitest";
import { survivedEventsOf } from "../../dist/src/symbols/start-up.js";
import { project } from "./project.js";

const listening = (event, body) => `function onFailure(error) { ${body} } process.on("${event}", onFailure);`;

test.each([
  ["src/config/errors.js", listening("unhandledRejection", "log(error);"), ["unhandledRejection"]],
  ["index.js", listening("uncaughtException", "log(error);"), ["uncaughtException", "unhandledRejection"]],
  ["index.js", listening("unhandledRejection", "log(error); process.exit(1);"), []],
  ["index.js", listening("unhandledRejection", "if (process.env.STRICT) process.exit(1);"), ["unhandledRejection"]],
  ["index.js", listening("unhandledRejection", "if (isFatal(error)) process.exit(1);"), ["unhandledRejection"]],
  ["index.js", listening("unhandledRejection", "if (!isHarmless(error)) throw error;"), []],
  ["index.js", listening("unhandledRejection", "if (!isEnding) shutdown();"), []],
  ["tests/setup.js", listening("unhandledRejection", ""), []],
  ["other/index.js", listening("unhandledRejection", ""), []],
])("with %s holding `%s`, the process survives %j", (name, text, events) => {
  const { pathOf } = project({ "package.json": {}, "other/package.json": {}, [name]: text });
  expect([...survivedEventsOf(pathOf("src/routes/orders.js"))]).toEqual(events);
});
