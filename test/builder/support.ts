import * as o from "../../src/builder/options.js";
import { printAsDazzle } from "../support/carry-over.js";

/** What each package of the bare file says, root attributes as `DAZzle.Test`. */
export const given = (batch) =>
  batch.packages.map(({ id }) => {
    const { "Package.ID": _, ...said } = printAsDazzle(batch.toXml({ bare: true }), {}, (other) => other !== id)[0];
    return said;
  });

export const PARCEL = [o.Domestic.Priority, o.RectangularParcel, o.WeightOz(12), o.Length(9), o.Width(6), o.Depth(4)];
export const HOME = [o.ToAddress("12 Example St"), o.ToCity("Salem"), o.ToState("OR"), o.ToPostalCode("97301")];
export const SENDER = o.ReturnAddress("Example Shop", "1 Sample Way", "Portland OR 97201");
export const bought = (id) => ({ Status: "Success", PIC: `PIC${id}`, FinalPostage: "4.60" });

export function thrownBy(action) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("nothing was thrown");
}
