import type { Label } from "../dazzle/label.js";
import { normaliseAddress, type Place } from "../orders/address/place.js";
import type { Order } from "../orders/order.js";

type Whereabouts = Pick<Place, "destination" | "country" | "state" | "zipState">;

/** Where a label goes. That is where its order goes, unless a rule gave it another address. */
export function labelPlace(label: Label, { facts }: Order): Whereabouts {
  const country = label.get("ToCountry") || undefined;
  const city = label.get("ToCity") || undefined;
  const state = label.get("ToState") || undefined;
  const postalCode = label.get("ToPostalCode") || undefined;
  const unchanged =
    country === facts.get("to.countryName") &&
    (country !== undefined ||
      (city === facts.get("to.city") && state === facts.get("to.state") && postalCode === facts.get("to.postalCode")));
  if (unchanged) {
    return {
      destination: facts.get("destination") as Place["destination"],
      country: facts.get("to.country") as string | undefined,
      state: state === facts.get("to.printedState") ? (facts.get("to.state") as string | undefined) : state,
      zipState: facts.get("to.zipState") as string | undefined,
    };
  }
  return placeOn(label);
}

/** Where a label goes, by its own words. No country is the US, and a name that we do not know is still not the US. */
export function placeOn(label: Label): Whereabouts {
  const [city, state, postalCode, country = "US"] = ["ToCity", "ToState", "ToPostalCode", "ToCountry"].map(
    (name) => label.get(name) || undefined,
  );
  const place = normaliseAddress({ city, state, postalCode, country });
  return place.destination ? place : { destination: "international", state };
}
