// Made-up exports of one order each, to Canada, for tests to change.
import { delimitedText } from "../../src/values/csv.js";
import { file } from "./shop.js";

export const PRODUCTS = { products: { "*": { weight: "8 oz", hsCode: "691200", origin: "US" } } };

/** A table in which only the first row has the order's columns, unless `each` has them. */
function table(first, each, lines, name = "orders.csv") {
  const rows = lines.map((line, at) => ({ ...(at === 0 && first), ...each, ...line }));
  const headers = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) => headers.map((header) => String(row[header] ?? "")));
  return file(delimitedText([headers, ...cells], name.endsWith(".txt") ? "\t" : ","), name);
}

const named = (headers, values = ["Lee Sample", "4 Sample St", "Halifax", "NS", "B3H 1A1", "CA"]) =>
  Object.fromEntries(headers.split(",").map((header, at) => [header, values[at]]));

export const shopify = (lines = [{}], changes = {}) =>
  file(
    {
      id: 71,
      name: "#7",
      financial_status: "paid",
      shipping_address: named("name,address1,city,province_code,zip,country_code"),
      line_items: lines.map((line, id) => ({ id, sku: "JUG", name: "Jug", quantity: 1, price: "30.00", ...line })),
      ...changes,
    },
    "orders.json",
  );

export const shopifyCsv = (lines = [{}], changes = {}) =>
  table(
    {
      "Financial Status": "paid",
      ...named("Shipping Name,Shipping Address1,Shipping City,Shipping Province,Shipping Zip,Shipping Country"),
      ...changes,
    },
    { Name: "#7", "Lineitem sku": "JUG", "Lineitem name": "Jug", "Lineitem quantity": 1, "Lineitem price": "30.00" },
    lines,
  );

export const WOO_ADDRESS = named("first_name,address_1,city,state,postcode,country");

export const woocommerce = (lines = [{}], changes = {}) =>
  file(
    {
      id: 7,
      order_key: "k",
      status: "processing",
      shipping: WOO_ADDRESS,
      shipping_lines: [{ method_id: "flat_rate", method_title: "Flat rate" }],
      line_items: lines.map((line, at) => ({ id: at + 1, sku: "JUG", name: "Jug", quantity: 1, price: 30, ...line })),
      ...changes,
    },
    "orders.json",
  );

export const etsy = (lines = [{}]) =>
  table(
    {},
    {
      ...named("Order ID,Sale Date,Date Paid,SKU,Item Name,Quantity,Price", [
        7,
        "1/5/26",
        "1/5/26",
        "JUG",
        "Jug",
        1,
        30,
      ]),
      ...named("Ship Name,Ship Address1,Ship City,Ship State,Ship Zipcode,Ship Country"),
    },
    lines,
  );

export const ebay = (lines = [{}]) =>
  table(
    {},
    {
      ...named("Order Number,Paid On Date,Custom Label,Item Title,Quantity,Sold For", [
        7,
        "Jan-5-26",
        "JUG",
        "Jug",
        1,
        30,
      ]),
      ...named("Ship To Name,Ship To Address 1,Ship To City,Ship To State,Ship To Zip,Ship To Country"),
    },
    lines,
  );

export const amazon = (lines = [{}]) =>
  table(
    {},
    {
      ...named("order-id,order-item-id,sku,product-name,quantity-purchased,item-price", [7, 1, "JUG", "Jug", 1, 30]),
      ...named("recipient-name,ship-address-1,ship-city,ship-state,ship-postal-code,ship-country"),
    },
    lines,
    "orders.txt",
  );

export const sale = (ItemRef, Amount) => ({
  Amount,
  DetailType: "SalesItemLineDetail",
  SalesItemLineDetail: { ItemRef, Qty: 1, UnitPrice: Amount },
});

export const quickbooks = (lines = [], changes = {}) =>
  file(
    {
      Id: "7",
      Balance: 0,
      CustomerRef: { name: "Lee Sample" },
      ShipAddr: named("Id,Line1,City,CountrySubDivisionCode,PostalCode,Country"),
      Line: [sale({ name: "Jug" }, 30), ...lines],
      ...changes,
    },
    "orders.json",
  );
