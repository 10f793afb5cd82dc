import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { DATA } from "../support/project.js";

const rows = (name) =>
  Papa.parse(readFileSync(join(DATA, "northwind", `${name}.csv`), "utf8"), { header: true, skipEmptyLines: true }).data;

/** Microsoft's Northwind sample orders, each joined with its customer, lines and products under Northwind's own names. */
export function northwindRecords() {
  const [details, products, customers] = ["order_details", "products", "customers"].map(rows);
  return rows("orders").map((order) => ({
    ...order,
    Customer: customers.find(({ CustomerID }) => CustomerID === order.CustomerID),
    Details: details
      .filter(({ OrderID }) => OrderID === order.OrderID)
      .map((line) => ({ ...line, Product: products.find(({ ProductID }) => ProductID === line.ProductID) })),
  }));
}

/** Northwind has no weights, sizes or tariff numbers, so these are made up. */
export const NORTHWIND_RULES = {
  version: 1,
  fields: {
    id: "OrderID",
    "to.name": "Customer.ContactName",
    "to.company": "ShipName",
    "to.address1": "ShipAddress",
    "to.city": "ShipCity",
    "to.state": "ShipRegion",
    "to.postalCode": "ShipPostalCode",
    "to.country": "ShipCountry",
    "to.phone": "Customer.Phone",
    items: {
      from: "Details",
      fields: { sku: "ProductID", description: "Product.ProductName", price: "UnitPrice", quantity: "Quantity" },
    },
  },
  products: { "*": { weight: "8 oz", hsCode: "210690", origin: "US" } },
  rules: [
    {
      name: "usual",
      event: {
        type: "default",
        params: {
          MailClass: "PRIORITY",
          PackageType: "RECTPARCEL",
          ReturnAddress: ["Northwind Traders", "1 Sample Way", "Seattle WA 98101"],
          Length: 18,
          Width: 14,
          Depth: 12,
        },
      },
    },
    {
      name: "abroad",
      conditions: { all: [{ fact: "destination", operator: "equal", value: "international" }] },
      event: { type: "set", params: { MailClass: "INTLPRIORITY" } },
    },
  ],
};
