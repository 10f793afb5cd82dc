import { Exact, ONE } from "../../../values/number.js";
import type { DraftOrder } from "./draft.js";

const address = (address1: string, city: string, state: string | undefined, postalCode: string, country = "US") => ({
  "to.address1": address1,
  "to.city": city,
  "to.state": state,
  "to.postalCode": postalCode,
  "to.country": country,
});

const STREET = "12 Example St";

const PLACES = {
  "at home": address(STREET, "Salem", "OR", "97301"),
  "to a PO box": address("PO Box 12", "Salem", "OR", "97301"),
  "to Puerto Rico": address(STREET, "San Juan", "PR", "00901"),
  "to Guam": address(STREET, "Hagatna", "GU", "96910"),
  "to a military address": address("Unit 1234 Box 56", "APO", "AE", "09012"),
  "to Canada": address(STREET, "Ottawa", "ON", "K2P 0V6", "CA"),
  "to France": address(STREET, "Paris", undefined, "75001", "FR"),
};

const OUNCES = [8, 1, 40];

/** For each kind of place, the same plain order at a few weights. It lacks nothing that a check asks of an order. */
export function ordinaryOrders(): { place: string; drafts: DraftOrder[] }[] {
  const line = {
    sku: "ITEM",
    description: "Ceramic mug",
    quantity: ONE,
    price: new Exact(20),
    hsCode: "691200",
    origin: "US",
  };
  const buyer = { id: "example", "to.name": "Pat Example", "to.phone": "503-555-0100", "to.email": "pat@example.com" };
  return Object.entries(PLACES).map(([place, to]) => ({
    place,
    drafts: OUNCES.map((ounces) => ({
      facts: { ...buyer, ...to },
      lines: [{ ...line, weight: new Exact(ounces) }],
      recordPaths: {},
      run: {},
      status: {},
    })),
  }));
}
