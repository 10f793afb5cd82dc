import { expect, test } from "vitest";
import { readPostageLog } from "../../src/dazzle/output/postage-log.js";

const PIC = "9400100000000000000006";

test("the XML export, with its refunds, failures and purchases", () => {
  const xml = `<DAZzleLog Account="000000" Name="A & B">
    <Record ID="1"><TransactionDateTime>12/20/2026 12:05 AM</TransactionDateTime><Status>Success</Status>
      <TransactionType>08</TransactionType><ToAddress>Zoë Example, 12 Example St</ToAddress><PIC>${PIC}</PIC>
      <FinalPostage>1,004.60</FinalPostage><ReferenceID>0042</ReferenceID><RefundStatus>YES</RefundStatus></Record>
    <Record ID="2"><TransactionDateTime>1/2/2026 1:05 PM</TransactionDateTime><Status>Failure</Status>
      <TransactionType>07</TransactionType><RefundStatus>NO</RefundStatus></Record>
    <Record ID="3"><RefundStatus>Asked</RefundStatus></Record></DAZzleLog>`;
  const { records, problems } = readPostageLog(Buffer.from(xml, "latin1"), "log.xml");
  expect(String(records[0].postage)).toBe("1004.6");
  expect(records).toMatchObject([
    { reference: "0042", tracking: PIC, time: "2026-12-20T00:05:00", success: true, refunded: true, type: "print" },
    { time: "2026-01-02T13:05:00", success: false, refunded: false, type: "purchase" },
    { success: undefined, refunded: undefined },
  ]);
  expect(records[0].address).toBe("Zoë Example, 12 Example St");
  expect(problems).toMatchObject([{ field: "RefundStatus", location: { line: 7 } }]);
});

const row = (cells) => Array.from({ length: 17 }, (_, at) => cells[at + 1] ?? "").join("\t");

test("without headings, the 13th and 16th columns; nothing is said of refunds", () => {
  const text = `${row({ 2: '"Pat', 13: `'${PIC}'`, 16: "0042" })}\r\n${row({ 13: "9.4001E+21", 16: "43" })}\r\n\x1a`;
  const { records, problems } = readPostageLog(text, "log.txt");
  expect(records).toMatchObject([
    { tracking: PIC, reference: "0042", refunded: undefined, success: undefined },
    { tracking: undefined, reference: "43" },
  ]);
  expect(problems[0].message).toContain("spreadsheet");
});

test("headings win over positions", () => {
  const bytes = Buffer.from(`\uFEFFReference ID\tPostage ($)\tTracking_ID\n"A ""1"""\t$4.60\t${PIC}\n`, "utf16le");
  const { records } = readPostageLog(bytes, "log.txt");
  expect(records.map((r) => [r.reference, String(r.postage), r.tracking])).toEqual([['A "1"', "4.6", PIC]]);
});

test.each([
  ["", "truncated-log"],
  ["<DAZzleLog><Record>", "truncated-log"],
  ["<DAZzle/>", "wrong-log"],
  ["id,name\n1,Pat", "wrong-log"],
  [`${row({ 13: PIC })}\n1\t2`, "truncated-log"],
])("%j is refused", (text, code) => {
  expect(() => readPostageLog(text, "log")).toThrow(code);
});
