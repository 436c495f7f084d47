// Small async functions that can be both linted and run. Each step fails when `world.fails` says so, and each
// branch follows `world.choices`, so that every path can be taken. No statement is dead.
import fc from "fast-check";

const ERRORS = ["FuelError", "LeakError", "CrewError"];
const error = fc.constantFrom(...ERRORS);
const step = fc.record({ kind: fc.constant("step"), error, isAsync: fc.boolean() });
const exit = fc.record({ kind: fc.constantFrom("return", "throw"), error, releasesFirst: fc.boolean() });

const { statement } = fc.letrec((tie) => {
  const block = fc.array(tie("statement"), { maxLength: 2 });
  return {
    statement: fc.oneof(
      { maxDepth: 3 },
      step,
      fc.record({ kind: fc.constant("if"), then: block, exit: fc.option(exit, { freq: 2 }), otherwise: block }),
      fc.record({ kind: fc.constant("loop"), body: block, jump: fc.constantFrom("break", "continue") }),
      fc.record({
        kind: fc.constant("try"),
        first: step,
        body: block,
        handler: fc.option(
          fc.record({ ending: fc.constantFrom("absorb", "rethrow", "release", "only", "except"), error }),
        ),
        finalizer: fc.option(step, { freq: 2 }),
      }),
    ),
  };
});

const PAIRS = [
  { setUp: "const tank = world.openTank();", release: "tank.close();" },
  { setUp: "world.busy = true;", release: "world.busy = false;" },
  { setUp: "world.lock();", release: "world.unlock();" },
];

function print({ pair, before, work, inFinally }) {
  const steps = [];
  let choices = 0;
  const choice = () => `world.choices[${choices++}]`;
  const block = (statements) => statements.map(one).join("\n");
  const endingOf = ({ ending, error }) =>
    ({
      absorb: "// The mission goes on.",
      rethrow: "throw error;",
      release: `${pair.release} throw error;`,
      only: `if (error instanceof ${error}) throw error;`,
      except: `if (!(error instanceof ${error})) throw error;`,
    })[ending];

  function one(node) {
    switch (node.kind) {
      case "step":
        steps.push(node);
        return `${node.isAsync ? "await " : ""}step${steps.length - 1}(world);`;
      case "return":
      case "throw":
        return `${node.releasesFirst ? pair.release : ""} ${node.kind === "return" ? "return" : `throw new ${node.error}("Stop.")`};`;
      case "if": {
        const ending = node.exit ? `if (${choice()}) { ${one(node.exit)} }` : "";
        return `if (${choice()}) {\n${block(node.then)}\n} else {\n${block(node.otherwise)}\n}\n${ending}`;
      }
      case "loop":
        return `for (const turn of [1, 2]) {\nif (${choice()}) ${node.jump};\n${block(node.body)}\n}`;
      case "try": {
        const handler = node.handler ? `catch (error) {\n${endingOf(node.handler)}\n}` : "";
        const finalizer =
          node.finalizer || !handler ? `finally {\n${node.finalizer ? one(node.finalizer) : ""}\n}` : "";
        return `try {\n${block([node.first, ...node.body])}\n} ${handler} ${finalizer}`;
      }
    }
  }

  const body = inFinally
    ? `${block(before)}\ntry {\n${block(work)}\n} finally {\n${pair.release}\n}`
    : `${block([...before, ...work])}\n${pair.release}`;
  const text = [
    "class FuelError extends Error {}\nclass LeakError extends FuelError {}\nclass CrewError extends Error {}",
    ...steps.map(
      ({ error, isAsync }, index) =>
        `${isAsync ? "async " : ""}function step${index}(world) { if (world.fails[${index}]) throw new ${error}("No."); }`,
    ),
    `export async function subject(world) {\n${pair.setUp}\n${body}\n}\n`,
  ].join("\n");
  return { text, steps: steps.length, choices };
}

const MAX_SWITCHES = 9;

export const runnablePrograms = fc
  .record({
    pair: fc.constantFrom(...PAIRS),
    before: fc.array(statement, { maxLength: 1 }),
    work: fc.array(statement, { minLength: 1, maxLength: 2 }),
    inFinally: fc.boolean(),
  })
  .map(print)
  .filter(({ steps, choices }) => steps + choices <= MAX_SWITCHES);

/** Runs a program under every mix of failures and choices. */
export async function observe({ text, steps, choices }) {
  const subject = new Function(`${text.replace("export ", "")}\nreturn subject;`)();
  const seen = { leaks: false, escapes: new Set() };
  for (let mix = 0; mix < 2 ** (steps + choices); mix++) {
    const switches = Array.from({ length: steps + choices }, (_, index) => Boolean(mix & (1 << index)));
    const world = {
      fails: switches.slice(0, steps),
      choices: switches.slice(steps),
      lock: () => (world.busy = true),
      unlock: () => (world.busy = false),
      openTank: () => (world.lock(), { close: world.unlock }),
    };
    await subject(world).catch((error) => seen.escapes.add(error.constructor.name));
    seen.leaks ||= world.busy;
  }
  return seen;
}
