import fc from "fast-check";
import { expect, test } from "vitest";
import { compareNumbers, Exact } from "../../src/values/number.js";

test("compareNumbers agrees with decimal.js", () => {
  const digits = fc.stringMatching(/^[019]{1,16}$/);
  const number = fc
    .tuple(fc.constantFrom("", "-"), digits, digits, fc.integer({ min: -9, max: 9 }))
    .map(([sign, whole, part, power]) => new Exact(`${sign}${whole}.${part}e${power}`));
  const near = number.chain((a) =>
    fc.tuple(fc.constant(a), fc.constantFrom(a, a.plus("1e-14"), a.negated(), a.times(0), a.truncated())),
  );
  fc.assert(
    fc.property(fc.oneof(fc.tuple(number, number), near), ([a, b]) => {
      expect(Math.sign(compareNumbers(a, b)) || 0).toBe(a.comparedTo(b));
    }),
    { seed: 6, numRuns: 3000 },
  );
});
