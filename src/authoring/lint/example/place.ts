import { uspsCountryName } from "../../../orders/address/countries.js";
import { normaliseAddress } from "../../../orders/address/place.js";
import { STATE_CODES } from "../../../orders/address/states.js";
import { remembered } from "../../../values/lazy.js";
import type { Picker, Raw } from "./picker.js";

/** The facts that `placeFor` answers for. */
export const PLACE_FACTS =
  /^(destination|needsCustoms|to\.(address1|city|state|postalCode|zip4|zipState|country(Name)?|poBox))$/;

const placeOfZip = remembered((postalCode) => normaliseAddress({ postalCode, country: "US" }));

/** An address within the ranges, if one can be found. */
export function placeFor(picker: Picker): Record<string, Raw> | undefined {
  const country = picker
    .choices("to.country")
    ?.map((code) => String(code).toUpperCase())
    .find((code) => picker.permits("to.countryName", code === "US" ? undefined : uspsCountryName(code)));
  const region = country === "US" ? atHome(picker) : country && abroad(picker);
  if (!region) return undefined;
  const isBox = !picker.permits("to.poBox", false);
  const isMilitary = !picker.permits("destination", "domestic") && picker.permits("destination", "military");
  return {
    "to.address1":
      isBox && picker.permits("to.address1", "PO Box 12") ? "PO Box 12" : picker.choices("to.address1")?.[0],
    "to.city": isMilitary && picker.permits("to.city", "APO") ? "APO" : picker.choices("to.city")?.[0],
    ...region,
    "to.country": country,
  };
}

function atHome(picker: Picker): Record<string, Raw> | undefined {
  const states = new Set(picker.choices("to.state"));
  const destinations = new Set<Raw>(picker.choices("destination"));
  const zip4 = picker.choices("to.zip4")?.[0];
  const zips = picker.choices("to.postalCode") ?? [];
  // The state may be left out, but only an example that needs that should do so.
  for (const withState of states.has(undefined) ? [true, false] : [true]) {
    for (const zip of zips) {
      if (!/^\d{5}$/.test(String(zip))) continue;
      const { zipState, destination, customsArea } = placeOfZip(String(zip));
      if (!zipState || !destinations.has(destination) || (withState && !states.has(zipState))) continue;
      const canTell = customsArea
        ? picker.permits("needsCustoms", true) || !picker.permits("documents", undefined)
        : picker.permits("needsCustoms", false);
      if (!canTell || !picker.permits("to.zipState", zipState)) continue;
      return { "to.state": withState ? zipState : undefined, "to.postalCode": zip4 ? `${zip}-${zip4}` : zip };
    }
  }
  const state = STATE_CODES.find((code) => states.has(code));
  return state && zips.includes(undefined) ? { "to.state": state } : undefined;
}

function abroad(picker: Picker): Record<string, Raw> {
  const least = (name: string) => (picker.permits(name, undefined) ? undefined : picker.one(name));
  return { "to.state": least("to.state"), "to.postalCode": least("to.postalCode") };
}
