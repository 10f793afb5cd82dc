import { expect, test } from "vitest";
import { followPage } from "../support/docs.js";

test.each(["docs/authoring.md"])("%s does what it says", { timeout: 120_000 }, (page) => {
  expect(followPage(page)).toBeGreaterThan(0);
});
