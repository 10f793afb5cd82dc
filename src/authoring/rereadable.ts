import { Buffer } from "node:buffer";
import { openSource } from "../files/source.js";
import type { OrderFile } from "../input/read-orders.js";

/** An order file that can be opened twice. What comes through a pipe is read now, and kept. */
export function rereadable(file: OrderFile): OrderFile {
  if (typeof file !== "string") return file;
  const source = openSource(file, "order file");
  const pieces = source.pieces();
  return Array.isArray(pieces) ? { name: source.name, bytes: Buffer.concat(pieces) } : file;
}
