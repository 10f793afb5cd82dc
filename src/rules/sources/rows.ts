import type { Row, Table } from "../../files/index.js";
import { fieldReader } from "../../orders/fields/reader.js";
import { whenTest } from "../../orders/fields/when.js";
import { Columns, TableRow } from "../../orders/table/columns.js";
import type { Source } from "./source.js";

/** A table as its source wants it read: without the rows of `notOrders`, and with `cells` filled in. */
export function tableAsRead(table: Table, { notOrders, cells = {} }: Pick<Source, "notOrders" | "cells">): Table {
  const columns = new Columns(table);
  // The specs' own faults were told when the source was loaded.
  const isNoOrder = notOrders && whenTest(notOrders, columns, () => {});
  const fills = Object.entries(cells)
    .map(([header, spec]) => [columns.find(header), fieldReader(spec, { kind: "text", columns }, () => {})] as const)
    .filter(([column]) => column !== -1);
  if (!isNoOrder && fills.length === 0) return table;

  function* rows(): Generator<Row> {
    for (const row of table.rows) {
      // The cells of a row with a problem may be in the wrong columns, so nothing is concluded from them.
      if (!row.problem) {
        const record = new TableRow(columns, row.cells, row.row);
        if (isNoOrder?.(record)) continue;
        for (const [column, read] of fills) {
          const value = read(record, columns.mark);
          if (typeof value === "string") row.cells[column] = value;
        }
      }
      yield row;
    }
  }
  return { ...table, rows: { [Symbol.iterator]: rows } };
}
