import fc from "fast-check";
import { expect, test } from "vitest";
import { ShapedMap } from "../../src/values/shaped-map.js";

test("shaped maps hold what Maps would, however their keys are shared", () => {
  const keys = [..."abcde"];
  const step = fc.tuple(fc.nat(2), fc.constantFrom(...keys), fc.option(fc.nat(9), { nil: undefined }));
  const seen = (map) => [map.size, [...map].sort(), keys.map((key) => [map.has(key), map.get(key)])];
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const pairs = [0, 1, 2].map(() => [new ShapedMap(), new Map()]);
      for (const [index, key, value] of steps) {
        for (const map of pairs[index]) value === undefined ? map.delete(key) : map.set(key, value);
      }
      for (const [shaped, plain] of pairs) expect(seen(shaped)).toEqual(seen(plain));
    }),
    { seed: 7, numRuns: 300 },
  );
});
