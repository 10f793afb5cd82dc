// Finds the values of a record that no field reads, and whose names say that they may matter.

import type { Mapping } from "../fields/mapping.js";
import { TableRow } from "../table/columns.js";
import { objectFinder } from "./in-objects.js";
import { rowFinder } from "./in-rows.js";
import type { Unread, UnreadSettings } from "./unread.js";

export type FindUnread = (record: object) => Unread[];

export function unreadFinder(mapping: Mapping, settings: UnreadSettings): FindUnread {
  const inRow = rowFinder(mapping, settings);
  const inObject = objectFinder(mapping, settings, inRow);
  return (record) => {
    if (!(record instanceof TableRow)) return inObject(record);
    return [...new Set([...(record.rows ?? [record]), ...(record.lines ?? [])])].flatMap(inRow);
  };
}
