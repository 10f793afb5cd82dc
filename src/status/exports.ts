export { type OrderFile, type ReadOptions, readOrders } from "../compile/input/read-orders.js";
export { type MissingWeight, productsCsv } from "../compile/missing-weights.js";
export { type FormattedStatuses, formatStatuses } from "./format-statuses.js";
