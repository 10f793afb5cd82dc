import { MEGABYTE } from "../values/files.js";

/** A CSV, TSV or JSON Lines file, or a long JSON list, which is read piece by piece. */
export const MAX_FILE_BYTES = 1024 * MEGABYTE;
/** A JSON value that is parsed at once, which takes many times its size: a file, a line, or an entry of a long list. */
export const MAX_JSON_BYTES = 24 * MEGABYTE;
/** Objects and lists in such a value. */
export const MAX_JSON_PARTS = 1_500_000;
/** Whatever comes through a pipe, which has to be held in memory. */
export const MAX_HELD_BYTES = 256 * MEGABYTE;
export const MAX_WORKBOOK_BYTES = 64 * MEGABYTE;
/** The parts of a workbook that are read, once unpacked. */
export const MAX_UNPACKED_BYTES = 256 * MEGABYTE;
/** Any one part that is not a sheet. These become objects, which take several times their size. */
export const MAX_SHARED_PART_BYTES = 64 * MEGABYTE;
/** Characters in a cell: three times what Excel allows. */
export const MAX_CELL_LENGTH = 100_000;
/** Characters in a table's row. */
export const MAX_ROW_LENGTH = 4_000_000;
/** Cells with line breaks in one row of a text file. */
export const MAX_MULTILINE_CELLS = 50;
export const MAX_COLUMNS = 1000;
export const MAX_SHEETS = 1000;
/** The header is looked for among this many rows that are not empty. */
export const MAX_HEADER_ROW = 100;
/** Cells that wait in memory: those of joined tables, and of rows that belong together and stand far apart. */
export const MAX_HELD_CELLS = 5_000_000;
