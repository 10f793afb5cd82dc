import { fileKey, type Label } from "../dazzle/label.js";
import { error, quote } from "../values/problem.js";
import { WrongBatch } from "./errors.js";

// Only those that a label has, since `Option` can bring new root attributes at any time.
function namesOf(label: Label): string[] {
  return [...label.keys()].filter((name) => name === "Batch" || name.startsWith("DAZzle.")).sort();
}

/** Equal for labels that may share a file. */
export function batchKey(label: Label): string {
  const names = namesOf(label);
  return `${names}\n${fileKey(label, names)}`;
}

export function wrongBatch(label: Label, batch: Label): WrongBatch {
  const differing = [...new Set([...namesOf(batch), ...namesOf(label)])].filter(
    (name) => label.get(name) !== batch.get(name),
  );
  const said = (one: Label, name: string) => (one.has(name) ? quote(one.get(name)) : "not given");
  return new WrongBatch(
    ...differing.map((field) => {
      const message = `${field} is ${said(label, field)} for this package, and ${said(batch, field)} for the batch`;
      const help = "a file has one value of it: give it to `new Batch`, or let a Shipment sort the packages";
      return error("builder/wrong-batch", message, { field, help });
    }),
  );
}
