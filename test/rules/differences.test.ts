import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Engine } from "json-rules-engine";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { decideOne, order, rule } from "../support/orders.js";
import { ROOT } from "../support/project.js";

const page = readFileSync(join(ROOT, "docs/conditions.md"), "utf8");
const rows = page
  .slice(page.indexOf("| Difference |"))
  .trim()
  .split("\n")
  .slice(2)
  .map((row) => row.slice(2, -2).split(" | "));

test("the manual's table is found", () => {
  expect(rows.length).toBeGreaterThan(15);
});

test.each(rows)(
  "%s: json-rules-engine and a rule file differ as the manual says",
  async (_, given, written, there, here) => {
    const [facts, condition] = [given, written].map((cell) => JSON.parse(cell.slice(1, -1)));
    const conditions = () => ({ all: [structuredClone(condition)] });
    const theirs = await new Engine([{ conditions: conditions(), event: { type: "fired" } }]).run(facts).then(
      ({ events }) => String(events.length > 0),
      () => "throws",
    );
    const file = { rules: [rule("fired", "warn", { reason: "fired" }, { conditions: conditions() })] };
    const ours = await decideOne(order(facts), file).then(
      ({ codes }) => String(codes.includes("fired")),
      (thrown) => (thrown instanceof InputError ? "refused" : thrown),
    );
    expect([theirs, ours]).toEqual([there, here]);
    expect(there).not.toBe(here);
  },
);
