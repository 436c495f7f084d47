// What is taken to rest on the work in a `try`.
import { expect, test } from "vitest";
import { relianceOn } from "../../dist/src/evidence/reliance.js";
import { analysisOf } from "../../dist/src/plugin/context.js";
import { lint } from "../support/lint.js";

function relianceIn(body) {
  let kind;
  const probe = {
    create: (context) => ({
      CatchClause(clause) {
        kind = relianceOn(analysisOf(context), clause)?.kind;
      },
    }),
  };
  const source = `import fs from "node:fs/promises";\nexport async function publish(plan, path, toast, db, mail) { ${body} }`;
  const config = { plugins: { probe: { rules: { probe } } }, rules: { "probe/probe": "error" } };
  expect(lint(source, "plan.js", config)).toEqual([]);
  return kind;
}

test.each([
  ["claim", `try { await db.save(plan); } catch {} toast.success("Done");`],
  ["claim", `try { await db.save(plan); } catch {} return { ok: true };`],
  ["claim", `try { await db.save(plan); } catch {} return true;`],
  ["claim", `try { await db.save(plan); } catch {} if (plan.loud) console.log("The plan is saved.");`],
  ["claim", `await db.save(plan); try { await mail.send(plan); } catch {} toast.info("The mail was sent");`],
  ["claim", `try { await mail.send(plan); } catch {} await db.markAsSent(plan);`],
  ["change", `try { await fs.copyFile(path, "old"); } catch {} await fs.rm(path);`],
  ["change", `let all = []; try { all = await fs.readFile(path); } catch {} await fs.writeFile(path, all + plan);`],
  ["change", `try { await validate(plan); } catch {} await db.insert(plan);`],
])("a %s rests on: %s", (kind, body) => {
  expect(relianceIn(body)).toBe(kind);
});

test.each([
  ["the handler leaves", `try { await db.save(plan); } catch { return; } toast.success("Done");`],
  ["the process ends", `try { await db.save(plan); } catch { process.exit(1); } toast.success("Done");`],
  ["a flag is tested", `let ok; try { await db.save(plan); ok = true; } catch {} if (ok) toast.success("Done");`],
  ["it is side work", `await db.save(plan); try { await mail.send(plan); } catch {} toast.success("Done");`],
  ["another way follows", `try { await db.save(plan); } catch {} await fs.writeFile(path, plan); return true;`],
  ["the handler tries again", `try { await db.save(plan); } catch { await db.save(plan); } toast.success("Done");`],
  ["it is put right first", `try { await validate(path); } catch {} await mend(); await fs.copyFile("new", path);`],
  ["it only reads", `try { plan.size = await fs.stat(path); } catch {} return { ok: true };`],
  ["the message denies", `try { await db.save(plan); } catch {} toast.info("It may not be saved");`],
  ["it is one of many", `for (const part of plan) try { await db.save(part); } catch {} toast.success("Done");`],
  ["the write is unrelated", `try { await mail.send(plan); } catch {} await fs.writeFile(path, "x");`],
  ["it makes room", `try { await fs.rm(path); } catch {} await fs.writeFile(path, plan);`],
])("nothing rests on it where %s", (_why, body) => {
  expect(relianceIn(body)).toBeUndefined();
});
