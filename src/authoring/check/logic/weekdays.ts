// How the weekday goes together with the date, which is all that an example can choose.
import type { Catalog } from "../../../rules/catalog.js";
import type { Test } from "../../../rules/rule.js";
import { WEEKDAY_FACT, weekdayOf } from "../../../rules/weekday.js";
import { daysAround, isDay } from "./domains.js";
import type { FactModel } from "./fact-model.js";
import { all, any, type Formula } from "./formula.js";
import { makeTest, operandFor } from "./invariants.js";

/** If the weekday is tested: a test that gives the date a week of samples on each side of every day that rules name. */
export function weekdayTests(tests: readonly Test[], catalog: Catalog): Test[] {
  const tested = tests.find(({ left }) => left.ref.key === "run.weekday");
  if (!tested) return [];
  const named = tests.flatMap(({ left, constant }) => (left.ref.key === "run.date" ? [constant].flat(2) : []));
  const days = ["2026-01-12", ...named].flatMap((text) => daysAround(String(text), 7));
  return [makeTest(operandFor("run.date", catalog), "in", days, tested.site)];
}

/** A sample that is no real day stands for other days, of any weekday. */
export function weekdayInvariants(model: FactModel): Formula[] {
  if (!model.variables.has("run.weekday")) return [];
  const on = (weekday: string) =>
    all([
      model.where("run.weekday", (value) => value === weekday.toLowerCase()),
      model.where("run.date", (date) => !isDay(String(date)) || weekdayOf(String(date)) === weekday),
    ]);
  return [any((WEEKDAY_FACT.values?.() ?? []).map(on))];
}
