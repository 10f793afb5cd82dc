// Time for a Shipment of 20 batches at doubling sizes. Run `npm run build` first.
import * as o from "../../dist/builder/options.js";
import { adapt, Shipment } from "../../dist/index.js";

const BATCHES = 20;

// Processor time, which other programs on the machine disturb less than the clock.
function now() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

class Sale {
  constructor(number) {
    this.number = number;
  }
}
adapt(Sale, {
  options: ({ number }) => [
    [o.ReferenceID(number), o.ToName(`Pat Example ${number}`), o.ToAddress(`${number} Example St`)],
    [o.ToCity("Salem"), o.ToState("OR"), o.ToPostalCode("97301"), o.WeightOz(1 + (number % 60))],
    o.DAZzle.Layout(`layout-${number % BATCHES}.lyt`),
  ],
  status() {},
});

async function time(count) {
  const marks = [now()];
  const shipment = new Shipment(o.Domestic.Priority, o.RectangularParcel, o.ReturnAddress("Example Shop", "1 Way"));
  for (let number = 1; number <= count; number++) shipment.addPackage(new Sale(number));
  marks.push(now());
  const files = shipment.batches.map((batch) => batch.toXml());
  marks.push(now());
  const outputs = files.map((xml) => xml.replaceAll("</Package>", "<Status>Rejected (0)</Status></Package>"));
  const statuses = await shipment.reportStatuses(outputs);
  marks.push(now());
  if (files.length !== BATCHES || statuses.filter(({ state }) => state === "tested").length !== count) {
    throw new Error("the shipment is not whole");
  }
  return marks.slice(1).map((mark, index) => mark - marks[index]);
}

await time(2000);
const rows = [];
for (const packages of [2500, 5000, 10_000, 20_000]) {
  const runs = [await time(packages), await time(packages), await time(packages)];
  const [add, write, report] = [0, 1, 2].map((step) => Math.round(Math.min(...runs.map((run) => run[step]))));
  const each = Math.round(((add + write + report) * 1000) / packages);
  rows.push({ packages, "addPackage ms": add, "toXml ms": write, "reportStatuses ms": report, "µs a package": each });
}
console.log("Processor time, best of three runs:");
console.table(rows);
