import { error, InputError } from "../values/problem.js";
import { type DataInput, openDataFile } from "./files/index.js";
import { FileRecord } from "./order.js";
import { isRecord } from "./read-order.js";

/** The records of JSON and JSON Lines files: bare, in a list, or under `orders` or `order`. */
export async function* readRecords(inputs: readonly DataInput[]): AsyncGenerator<FileRecord> {
  for (const input of inputs) {
    const file = await openDataFile(input);
    const location = { file: file.name };
    if (file.kind !== "json")
      throw new InputError(error("not-json", "the file is not JSON", { location, help: "give JSON or JSON Lines" }));
    let count = 0;
    for await (const documents of file.documents) {
      for (const document of documents) {
        const records = "problem" in document ? [undefined] : unwrapped(document.value);
        const origin =
          "problem" in document
            ? { location: document.problem.location, problems: [document.problem] }
            : { location: document.location };
        count += records.length;
        for (const record of records) yield new FileRecord(record, origin);
      }
    }
    if (count === 0)
      throw new InputError(
        error("no-orders", "the file has no orders", { location, help: "give a list of orders, or one on each line" }),
      );
  }
}

function unwrapped(value: unknown): unknown[] {
  if (!isRecord(value)) return [value].flat();
  if (Array.isArray(value.orders)) return value.orders;
  return [isRecord(value.order) && Object.keys(value).length === 1 ? value.order : value];
}
