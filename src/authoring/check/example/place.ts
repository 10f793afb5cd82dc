import { uspsCountryName } from "../../../orders/address/countries.js";
import { normaliseAddress } from "../../../orders/address/place.js";
import { STATE_CODES } from "../../../orders/address/states.js";
import { remembered } from "../../../values/lazy.js";
import type { Picker, Raw } from "./picker.js";

/** The facts that `placeFor` answers for. */
export const PLACE_FACTS =
  /^(destination|needsCustoms|to\.(address1|city|state|postalCode|zip4|zipState|country(Name)?|poBox))$/;

const placeOfZip = remembered((postalCode) =>
  normaliseAddress({ postalCode: /^\d{5}$/.test(postalCode) ? postalCode : undefined, country: "US" }),
);

/** An address within the ranges, if one can be found. */
export function placeFor(picker: Picker): Record<string, Raw> | undefined {
  const isNamed = (code: string) => picker.permits("to.countryName", code === "US" ? undefined : uspsCountryName(code));
  const countries = picker.isBound("to.countryName") ? picker.choices("to.country") : [picker.first("to.country")];
  const country = countries?.map(String).find(isNamed);
  const region = country === "US" ? atHome(picker) : country && abroad(picker);
  if (!region) return undefined;
  const isBox = !picker.permits("to.poBox", false);
  const isMilitary = !picker.permits("destination", "domestic") && picker.permits("destination", "military");
  return {
    "to.address1": isBox && picker.permits("to.address1", "PO Box 12") ? "PO Box 12" : picker.first("to.address1"),
    "to.city": isMilitary && picker.permits("to.city", "APO") ? "APO" : picker.first("to.city"),
    ...region,
    "to.country": country,
  };
}

function atHome(picker: Picker): Record<string, Raw> | undefined {
  const zip4 = picker.first("to.zip4");
  const zips = picker.choices("to.postalCode") ?? [];
  const permitsState = remembered((state) => picker.permits("to.state", state));
  // The state may be left out, but only an example that needs that should do so.
  for (const withState of picker.permits("to.state", undefined) ? [true, false] : [true]) {
    for (const zip of zips) {
      const { zipState, destination, customsArea } = placeOfZip(String(zip));
      if (!zipState || (withState && !permitsState(zipState))) continue;
      const canTell = customsArea
        ? picker.permits("needsCustoms", true) || !picker.permits("documents", undefined)
        : picker.permits("needsCustoms", false);
      if (!canTell || !picker.permits("destination", destination) || !picker.permits("to.zipState", zipState)) continue;
      return { "to.state": withState ? zipState : undefined, "to.postalCode": zip4 ? `${zip}-${zip4}` : zip };
    }
  }
  const state = STATE_CODES.find((code) => picker.permits("to.state", code));
  return state && zips.includes(undefined) ? { "to.state": state } : undefined;
}

function abroad(picker: Picker): Record<string, Raw> {
  const least = (name: string) => (picker.permits(name, undefined) ? undefined : picker.one(name));
  return { "to.state": least("to.state"), "to.postalCode": least("to.postalCode") };
}
