import { join } from "node:path";
import { expect, test } from "vitest";
import { followPage } from "../support/docs.js";
import { BASE, rule, when } from "../support/orders.js";
import { ROOT, run, scratch } from "../support/project.js";

const check = (file, ...flags) => run(["check", ...flags], { cwd: scratch(file ? { "dazzle-rules.json": file } : {}) });

test("the page's examples run", () => {
  expect(followPage("docs/check.md")).toBe(2);
});

test.each(["shop", "sources"])("the rules of samples/%s are clean", (folder) => {
  const { status, stdout, stderr } = run(["check", "--strict", "-r", join(ROOT, "samples", folder, "rules.json")]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("nothing found");
});

test("a warning says where, what and how, and fails only with --strict", () => {
  const file = { conditions: { spare: when("weight", "lessThan", 1) }, ...BASE };
  const { status, stderr } = check(file);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^dazzle-rules.json:3:5 warning check\/unused-condition\n.*"spare"\n {2}help: /);
  expect(check(file, "--strict").status).toBe(1);
});

test("rules that do not load, or none at all, are exit 2", () => {
  const broken = check(
    { rules: [rule("a", "set", { MailClas: "FIRST" }, { conditions: when("vaule", "equal", 1) })] },
    "--json",
  );
  expect(broken.status).toBe(2);
  expect(broken.json().problems.map(({ code }) => code)).toEqual(["unknown-option", "unknown-fact"]);
  expect(check(undefined)).toMatchObject({ status: 2, stderr: expect.stringContaining("no rules to check") });
});

test("an undecided pair is named, on screen and in JSON, and fails only with --strict", () => {
  const stamp = (name, conditions) => rule(name, "set", { RubberStamp1: name }, { conditions });
  const single = { all: [when("itemCount", "equal", 1), when("items.sku", "contains", "CUP")] };
  const file = { rules: [...BASE.rules, stamp("one cup", single), stamp("jug", when("items.sku", "contains", "JUG"))] };
  const { status, stdout, stderr } = check(file);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /Could not decide.*\n {2}dazzle-rules.json:\d+:\d+ rules "jug" and "one cup", on RubberStamp1/,
  );
  expect(stdout).toContain("1 pair of rules could not be decided");
  const strict = check(file, "--strict", "--json");
  expect([strict.status, strict.json()]).toMatchObject([
    1,
    { complete: false, undecided: [{ rules: ["jug", "one cup"] }] },
  ]);
});

test("many conflicts are cut short on screen, and whole in JSON", () => {
  const stamp = (name, conditions) => rule(name, "set", { RubberStamp1: name }, { conditions });
  const narrow = Array.from({ length: 30 }, (_, index) => stamp(`s${index}`, when("service", "equal", `s${index}`)));
  const file = { rules: [...BASE.rules, stamp("wide", when("weight", "lessThan", 9)), ...narrow] };
  const { status, stderr } = check(file);
  expect(status).toBe(1);
  expect(stderr.match(/error check\/conflict/g)).toHaveLength(10);
  expect(stderr).toMatch(/20 more findings.*\n {2}rule "wide" +conflicts with 30 others/);
  expect(check(file, "--json").json().findings).toHaveLength(30);
});
