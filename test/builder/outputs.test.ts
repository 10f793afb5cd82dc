import { expect, test } from "vitest";
import * as o from "../../src/builder/options.js";
import { Batch, Shipment } from "../../src/index.js";
import { outputFor } from "../support/carry-over.js";

const printed = (batch) => outputFor(batch.toXml(), () => ({ Status: "Success" }));

test("a package with a company and no name refuses another company's output", async () => {
  const [ours, theirs] = [new Batch(), new Batch()];
  ours.addPackage(o.ToCompany("Example Works"));
  theirs.addPackage(o.ToCompany("Sample Mill"));
  await expect(ours.reportStatuses(printed(theirs))).rejects.toThrow("foreign-output");
  expect(await ours.reportStatuses(printed(ours))).toMatchObject([{ state: "tested" }]);
});

test("a test batch and a live one to the same person are told apart", async () => {
  const shipment = new Shipment(o.ToName("Pat Example"));
  const added = [shipment.addPackage(o.DAZzle.Test), shipment.addPackage(o.not(o.DAZzle.Test))];
  for (const [index, state] of ["tested", "shipped"].entries()) {
    const [status, ...others] = await shipment.reportStatuses(printed(shipment.batches[index]));
    expect([status.state, status.package === added[index], others]).toEqual([state, true, []]);
  }
});
