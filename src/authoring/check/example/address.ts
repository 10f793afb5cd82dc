import { uspsCountryName } from "../../../orders/address/countries.js";
import { normaliseAddress } from "../../../orders/address/place.js";
import { STATE_CODES } from "../../../orders/address/states.js";
import type { RawValue, ValueChooser } from "./chooser.js";

/** The facts that `addressFor` chooses. */
export const ADDRESS_FACTS =
  /^(destination|needsCustoms|to\.(address1|city|state|postalCode|zip4|zipState|country(Name)?|poBox))$/;

const addressOfZip = (postalCode: string) =>
  normaliseAddress({ postalCode: /^\d{5}$/.test(postalCode) ? postalCode : undefined, country: "US" });

/** An address within the ranges, if one can be found. */
export function addressFor(chooser: ValueChooser): Record<string, RawValue> | undefined {
  const permitsName = (code: string) =>
    chooser.permits("to.countryName", code === "US" ? undefined : uspsCountryName(code));
  const countries = chooser.isConstrained("to.countryName")
    ? chooser.choices("to.country")
    : [chooser.first("to.country")];
  const country = countries?.map(String).find(permitsName);
  const region = country === "US" ? domesticRegion(chooser) : country && foreignRegion(chooser);
  if (!region) return undefined;
  const isBox = !chooser.permits("to.poBox", false);
  const isMilitary = !chooser.permits("destination", "domestic") && chooser.permits("destination", "military");
  return {
    "to.address1": isBox && chooser.permits("to.address1", "PO Box 12") ? "PO Box 12" : chooser.first("to.address1"),
    "to.city": isMilitary && chooser.permits("to.city", "APO") ? "APO" : chooser.first("to.city"),
    ...region,
    "to.country": country,
  };
}

function domesticRegion(chooser: ValueChooser): Record<string, RawValue> | undefined {
  const zip4 = chooser.first("to.zip4");
  const zips = chooser.choices("to.postalCode") ?? [];
  // An example has a state, unless it works only without one.
  for (const withState of chooser.permits("to.state", undefined) ? [true, false] : [true]) {
    for (const zip of zips) {
      const { zipState, destination, customsArea } = addressOfZip(String(zip));
      if (!zipState || (withState && !chooser.permits("to.state", zipState))) continue;
      const fitsCustoms = customsArea
        ? chooser.permits("needsCustoms", true) || !chooser.permits("documents", undefined)
        : chooser.permits("needsCustoms", false);
      if (!fitsCustoms || !chooser.permits("destination", destination) || !chooser.permits("to.zipState", zipState))
        continue;
      return { "to.state": withState ? zipState : undefined, "to.postalCode": zip4 ? `${zip}-${zip4}` : zip };
    }
  }
  const state = STATE_CODES.find((code) => chooser.permits("to.state", code));
  return state && zips.includes(undefined) ? { "to.state": state } : undefined;
}

function foreignRegion(chooser: ValueChooser): Record<string, RawValue> {
  const ifNeeded = (name: string) => (chooser.permits(name, undefined) ? undefined : chooser.choose(name));
  return { "to.state": ifNeeded("to.state"), "to.postalCode": ifNeeded("to.postalCode") };
}
