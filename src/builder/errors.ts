import { InputError } from "../values/problem.js";

/** Options that cannot stand on one label. */
export class OptionConflict extends InputError {
  override name = "OptionConflict";
}

/** A sound package that needs another file than this batch. A `Shipment` never throws it. */
export class WrongBatch extends OptionConflict {
  override name = "WrongBatch";
}
