import fc from "fast-check";
import { expect, test } from "vitest";
import { PackedLabel } from "../../src/compile/packed-label.js";
import { ShapedMap } from "../../src/values/shaped-map.js";

const pack = (label) => new PackedLabel([...label].reduce((map, entry) => map.set(...entry), new ShapedMap()));

test("packed labels read as the ones they were made from, whatever was packed beside them", () => {
  const names = ["ToName", "WeightOz", "Value", "DAZzle.Test"];
  const label = fc.array(fc.tuple(fc.constantFrom(...names), fc.string())).map((entries) => new Map(entries));
  const seen = (each) => [
    each.size,
    [...each],
    [...each.keys()],
    [...each.values()],
    names.map((name) => [each.has(name), each.get(name)]),
  ];
  fc.assert(
    fc.property(fc.array(label), (labels) => {
      expect(labels.map(pack).map(seen)).toEqual(labels.map(seen));
    }),
    { seed: 5 },
  );
});
