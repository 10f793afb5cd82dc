import { InputError } from "../values/problem.js";

/** Options that cannot stand on one label. */
export class OptionConflict extends InputError {
  override name = "OptionConflict";
}

/** A valid package that cannot share a file with this batch. A `Shipment` never throws it. */
export class WrongBatch extends OptionConflict {
  override name = "WrongBatch";
}
