import { Buffer } from "node:buffer";
import type { OrderFile } from "../compile/input/read-orders.js";
import { openSource } from "../orders/files/source.js";

/** An order file that can be opened twice. What comes through a pipe is read now, and kept. */
export function rereadable(file: OrderFile): OrderFile {
  if (typeof file !== "string") return file;
  const source = openSource(file, "order file");
  const pieces = source.pieces();
  return Array.isArray(pieces) ? { name: source.name, bytes: Buffer.concat(pieces) } : file;
}
