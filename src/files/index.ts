export { isFooterRow } from "./footer.js";
export { headerKey } from "./headers.js";
export { type JsonFile, openDataFile, readTableSync } from "./open.js";
export type { Row } from "./rows.js";
export type { DataInput } from "./source.js";
export type { Table, TableFile } from "./table.js";
