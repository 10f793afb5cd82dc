import { expect, test } from "vitest";
import { ruleFileSchema } from "../../src/authoring/schema/generate.js";

test("rules/schema.json is what the loader's shapes and tables make", async () => {
  await expect(await ruleFileSchema()).toMatchFileSnapshot("../../rules/schema.json");
});
