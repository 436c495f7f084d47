// A figure is only as good as the script that takes it.
import { describe, expect, test } from "vitest";
import { lint, ruleConfig } from "../support/lint.js";
import { FAULT_KINDS, faultsFor } from "./faults.js";
import { measureNode } from "./process-tree.js";
import { draw, tally } from "./sample.js";

describe("a sample of findings", () => {
  const many = (application, rule) =>
    Array.from({ length: 40 }, (_, line) => ({ application, rule, file: "a.js", line }));
  const findings = [...many("shop", "first"), ...many("shop", "second"), ...many("blog", "first")];

  test("has no more of one rule in one application than allowed, whatever the order of the findings", () => {
    expect(draw(findings, 100, 5)).toHaveLength(15);
    expect(draw(findings, 7, 5)).toEqual(draw(findings.toReversed(), 100, 5).slice(0, 7));
    expect(draw(findings, 100, 5).some(({ line }) => line >= 5)).toBe(true);
  });

  test("is added up only when all of it is labelled", () => {
    expect(tally([{ label: "noise" }, { label: "defect" }, { label: "noise" }])).toEqual({
      defect: 1,
      worthwhile: 0,
      noise: 2,
      false: 0,
    });
    expect(() => tally([findings[3]])).toThrow("a.js:3 needs one of the labels");
  });
});

describe("the fault injector", () => {
  const inFunction = (body) => `async function fly() { await climb(); }\nasync function launch(pad) { ${body} }`;

  test.each([
    [
      "require-cleanup",
      "const lock = pad.lock(); try { return await fly(); } finally { lock.release(); }",
      "const lock = pad.lock();  const kept$ = await fly(); lock.release(); ;return kept$;",
    ],
    [
      "require-catch-fallback",
      "try { pad(); } catch (e) { if (e instanceof Leak) return; throw e; }",
      "try { pad(); } catch (e) { if (e instanceof Leak) return;  }",
    ],
    [
      "require-catch-fallback",
      "try { pad(); } catch (e) { if (e instanceof Leak) vent(); else { throw e; } }",
      "try { pad(); } catch (e) { if (e instanceof Leak) vent(); }",
    ],
    [
      "preserve-cause",
      "try { pad(); } catch (e) { throw new Error('No launch.', { cause: e, pad }); }",
      "try { pad(); } catch (e) { throw new Error('No launch.', {  pad }); }",
    ],
    [
      "no-escaping-rejection",
      "try { return await fly(); } catch { vent(); }",
      "try { return (fly()); } catch { vent(); }",
    ],
    ["no-swallowed-error", "try { pad(); } catch (e) { report(e); }", "try { pad(); } catch (e) {}"],
    ["throw-errors", "if (!pad) throw new Error('No pad.');", "if (!pad)  new Error('No pad.');"],
  ])("makes a fault for %s of: %s", (rule, careful, careless) => {
    const faulty = faultsFor(inFunction(careful), "launch.js", [rule]).map(({ faultyText }) => faultyText());
    expect(faulty).toEqual([inFunction(careless)]);
    expect(
      [careful, careless].map(
        (body) =>
          lint(inFunction(body), "launch.js", ruleConfig(rule), { settings: { fallible: { grade: "style" } } }).length,
      ),
    ).toEqual([0, 1]);
  });

  test.each([
    "try { pad(); } finally { console.log('done'); }",
    "try { pad(); } catch { vent(); } finally { pad.close(); }",
    "try { pad(); } catch (e) { if (e.code !== 'LEAK') vent(); throw e; }",
  ])("leaves alone what would be no fault: %s", (body) => {
    expect(faultsFor(inFunction(body), "launch.js", FAULT_KINDS)).toEqual([]);
  });
});

test.runIf(process.platform === "linux")(
  "the benchmark counts the memory and CPU time of a command's children",
  async () => {
    const child = "const held = Buffer.alloc(200 << 20, 1); while (process.cpuUsage().user < 500_000) held[0]++;";
    const parent = `child_process.execFileSync(process.execPath, ["-e", ${JSON.stringify(child)}]); console.log("done");`;
    const { code, output, mib, cpu } = await measureNode(["-e", parent], ".");
    expect([code, output]).toEqual([0, "done\n"]);
    expect(mib).toBeGreaterThan(200);
    expect(cpu).toBeGreaterThan(0.45);
  },
);
