// A figure is only as good as the script that takes it.
import { describe, expect, test } from "vitest";
import { lint, ruleConfig } from "../support/lint.js";
import { FAULT_KINDS, faultsFor } from "./faults.js";
import { measureNode } from "./process-tree.js";
import { formatRecord, parseRecord, reconcile, tally } from "./record.js";

describe("the record of findings", () => {
  const at = (line, label) => ({ package: "rocket", file: "src/a b.js", line, rule: "no-force-try", label });

  test("is sorted by place, and reads back", () => {
    const text = formatRecord([at(10), at(9, "wrong")]);
    expect(text).toBe("rocket\tsrc/a b.js\t9\tno-force-try\twrong\nrocket\tsrc/a b.js\t10\tno-force-try\n");
    expect(parseRecord(text)).toEqual([at(9, "wrong"), at(10)]);
  });

  test("keeps labels, and tells a second finding on a line from the first", () => {
    const { current, added, lost } = reconcile([at(1, "defect"), at(2, "wrong")], [at(1), at(1)]);
    expect({ current, added, lost }).toEqual({
      current: [at(1, "defect"), at(1)],
      added: [at(1)],
      lost: [at(2, "wrong")],
    });
    expect(tally(current)).toEqual({ defect: 1, worthwhile: 0, wrong: 0, labelled: 1 });
  });

  test("names a damaged line", () => {
    expect(() => parseRecord("\nrocket a.js 1 no-force-try")).toThrow("Line 2 lacks");
    expect(() => parseRecord(formatRecord([at(1, "fine")]))).toThrow(`Line 1 has the label "fine"`);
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
    expect([careful, careless].map((body) => lint(inFunction(body), "launch.js", ruleConfig(rule)).length)).toEqual([
      0, 1,
    ]);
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
