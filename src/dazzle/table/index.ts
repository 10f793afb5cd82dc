import { ADDRESS_OPTIONS } from "./address.js";
import { CUSTOMS_OPTIONS } from "./customs.js";
import { PIECE_OPTIONS } from "./piece.js";
import { RETIRED_OPTIONS } from "./retired.js";
import { ROOT_OPTIONS } from "./root.js";
import type { OptionRows } from "./row.js";
import { SERVICE_OPTIONS } from "./services.js";

/** The newest DAZzle that Endicia's XML guide (April 2015) describes, and the source of every row. */
export const LATEST_VERSION = "15.2";

/** Every DAZzle option, in the order in which it is written. Nothing else lists them. */
export const OPTION_TABLE = {
  ...ROOT_OPTIONS,
  ...PIECE_OPTIONS,
  ...ADDRESS_OPTIONS,
  ...SERVICE_OPTIONS,
  ...RETIRED_OPTIONS,
  ...CUSTOMS_OPTIONS,
} as const satisfies OptionRows;
