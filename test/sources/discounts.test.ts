import { expect, test } from "vitest";
import { amazon, etsy, PRODUCTS, quickbooks, sale, shopify, shopifyCsv, woocommerce } from "./exports.js";
import { compileFiles } from "./shop.js";

const allocated = (...amounts) => ({ discount_allocations: amounts.map((amount) => ({ amount })) });
const BOWL = { "Lineitem sku": "BOWL", "Lineitem price": "10.00" };
const etsyDiscounts = (a, b) => etsy([{ "Discount Amount": a }, { SKU: "BOWL", Price: 10, "Discount Amount": b }]);
const discountLine = { Amount: 3, DetailType: "DiscountLineDetail", DiscountLineDetail: { DiscountPercent: 10 } };
const group = { GroupItemRef: { name: "Set" }, Quantity: 2, Line: [{ Amount: 20 }, { Amount: 10 }] };

async function values(input, file = {}) {
  const { labels, outcomes } = await compileFiles(input, { ...PRODUCTS, ...file });
  const [label] = Object.values(labels);
  return label ? [1, 2].flatMap((at) => Number(label[`CustomsValue${at}`]) || []) : outcomes;
}

test("a column of percentages is not taken for dollars", async () => {
  expect(await values(shopifyCsv([{ "Lineitem discount (%)": 10 }]))).toEqual(["#7 held order/bad-field"]);
  expect(await values(shopifyCsv([{ "Lineitem discount (%)": 0 }]))).toEqual([30]);
});

// biome-ignore format: a row for each case
test.each([
  ["Shopify's allocations, once", shopify([{ ...allocated("2.00", "3.00"), total_discount: "2.00" }, allocated()], { total_discounts: "5.00" }), [25, 30], [30, 30]],
  ["Shopify, with no allocations", shopify([{ total_discount: "20.00" }, {}], { total_discounts: "24.00" }), [9, 27], [30, 30]],
  ["Shopify's free shipping", shopify([allocated()], { total_discounts: "8.00", shipping_lines: [allocated("8.00")] }), [30], [30]],
  ["the same, told by the subtotal", shopify([{}], { total_discounts: "8.00", subtotal_price: "30.00" }), [30], [30]],
  ["Shopify, partly shipped", shopify([{ quantity: 3, fulfillable_quantity: 2, ...allocated("9.00") }]), [54], [60]],
  ["Shopify's CSV", shopifyCsv([{}, BOWL], { Subtotal: 36, "Discount Amount": 4 }), [27, 9], [30, 10]],
  ["its free shipping", shopifyCsv([{}, BOWL], { Subtotal: 40, "Discount Amount": 8 }), [30, 10], [30, 10]],
  ["its line discount, in the order's", shopifyCsv([{ "Lineitem discount": 20 }, BOWL], { Subtotal: 18, "Discount Amount": 22 }), [9, 9], [30, 10]],
  ["the same, beside the order's", shopifyCsv([{ "Lineitem discount": 20 }, BOWL], { Subtotal: 18, "Discount Amount": 2 }), [9, 9], [30, 10]],
  ["the same, with no subtotal", shopifyCsv([{ "Lineitem discount": 20 }, BOWL], { "Discount Amount": 22 }), [9, 9], [30, 10]],
  ["Etsy's, on the first row", etsyDiscounts("4.00", "0"), [27, 9], [30, 10]],
  ["Etsy's, on the last row", etsyDiscounts("0.00", "4.00"), [27, 9], [30, 10]],
  ["Etsy's, on each row", etsyDiscounts("4.00", "4"), [27, 9], [30, 10]],
  ["Etsy's orders", etsy([{ Price: "", Quantity: "", "Number of Items": 3, "Order Value": 10, "Discount Amount": 1 }]), [9], [10]],
  ["Amazon's promotion", amazon([{ "quantity-purchased": 3, "quantity-shipped": 1, "item-promotion-discount": -6, "ship-promotion-discount": -5 }]), [16], [20]],
  ["QuickBooks' line", quickbooks([discountLine, sale({ value: "SHIPPING_ITEM_ID" }, 10)]), [27], [30]],
  ["QuickBooks' group", quickbooks([{ DetailType: "GroupLineDetail", GroupLineDetail: group }, discountLine]), [28.5, 28.5], [30, 30]],
  ["WooCommerce's", woocommerce([{ quantity: 2, price: 24, subtotal: "60.00", total: "48.00" }, { price: 0, subtotal: "5.00" }]), [48, 5], [60, 5]],
  ["WooCommerce's composite", woocommerce([{ composite_parent: "" }, { price: 0, composite_parent: 1 }]), [30], [30]],
])("%s", async (_, input, paid, list) => {
  expect(await values(input)).toEqual(paid);
  expect(await values(input, { declaredValue: "list" })).toEqual(list);
});
