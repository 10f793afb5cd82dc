import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileFiles, SAMPLES } from "./shop.js";

test.each(["shipstation.csv", "woocommerce.csv"])(
  "%s gives the same labels with its headers in capitals",
  async (name) => {
    const text = readFileSync(join(SAMPLES, name), "utf8");
    const own = { products: join(SAMPLES, "products.csv") };
    const { xml, outcomes } = await compileFiles(text, own);
    expect(xml).toContain("<Package");
    const capitals = text.replace(/^.*/, (header) => header.toUpperCase());
    expect(await compileFiles(capitals, own)).toMatchObject({ xml, outcomes });
  },
);
