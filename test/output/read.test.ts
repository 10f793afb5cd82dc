import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { RESULT_FIELDS } from "../../src/dazzle/output/fields.js";
import { readOutput } from "../../src/dazzle/output/read.js";

const wrap = (inner) => `<DAZzle Test="NO">\r\n  <Package ID="7">${inner}</Package>\r\n</DAZzle>\r\n`;
const first = (inner) => readOutput(wrap(inner), "out.xml").packages[0];
const refusal = (xml) => {
  try {
    readOutput(xml, "out.xml");
  } catch (thrown) {
    return thrown.problems[0];
  }
};

test("every field is typed, and the table names each", () => {
  const written = {
    Status: "Success",
    PIC: "420 97301 9400 1000 0000 0000 0000 06",
    CustomsNumber: "LZ000000014US",
    FinalPostage: "4.60",
    PostageBalance: "1,234.500",
    RetailPostage: "$5.10",
    Balance: "12",
    WeightOz: "9.5",
    TransactionID: "0012",
    TransactionDateTime: "20261220101500",
    PostmarkDate: "20261221",
    Zone: "4",
    DeliveryDays: "2",
    DAZzleLogID: "88",
    ReferenceID: "#1",
    ToName: " Pat Example ",
    ToCompany: "Example Co",
    ToAddress1: "12 EXAMPLE ST",
    ToAddress2: "",
    ToAddress3: "REAR",
    ToCity: "SALEM",
    ToState: "OR",
    ToPostalCode: "07301",
    ToZip4: "0012",
    ToCountry: "Canada",
    ToDeliveryPoint: "12",
    ToCarrierRoute: "C001",
    ToReturnCode: "31",
  };
  const elements = Object.entries(written).map(([name, text]) => `<${name}>${text}</${name}>`);
  const { id, result, problems, fields, location } = first(`${elements.join("")}<Services COD='OFF'/>`);
  expect([id, problems, fields.get("services.cod")]).toEqual([7, [], "OFF"]);
  expect(location).toEqual({ file: "out.xml", line: 2, column: 3 });
  expect(result).toMatchObject({
    outcome: "success",
    PIC: "9400100000000000000006",
    TransactionID: "0012",
    TransactionDateTime: "2026-12-20T10:15:00",
    PostmarkDate: "2026-12-21",
    Zone: 4,
    ToName: "Pat Example",
    ToAddress: ["12 EXAMPLE ST", "REAR"],
    ToZIP4: "0012",
    Verified: true,
  });
  expect([result.FinalPostage, result.PostageBalance, result.RetailPostage].join()).toBe("4.6,1234.5,5.1");
  expect([...Object.keys(result), "ErrorCode", "ErrorMessage"].sort()).toEqual(RESULT_FIELDS.map((f) => f.name).sort());
});

test.each([
  ["SUCCESS", "success", undefined, undefined],
  ["Rejected (0)", "test", 0, expect.stringContaining("test print")],
  ["rejected(-3)", "rejected", -3, "the address could not be verified"],
  ["Rejected (-99)", "rejected", -99, expect.stringContaining("-99")],
  ["Failure", "rejected", undefined, expect.stringContaining("no code")],
  ["", "none", undefined, undefined],
])("status %j", (status, outcome, code, message) => {
  const { result, problems } = first(`<Status>${status}</Status>`);
  expect([result.outcome, result.ErrorCode, result.ErrorMessage, problems]).toEqual([outcome, code, message, []]);
});

test("what cannot be read is a warning, and the tracking number stays", () => {
  const { result, problems } = first(
    "<Status>Pending</Status><PIC>123</PIC><FinalPostage>n/a</FinalPostage><PostmarkDate>20260230</PostmarkDate>",
  );
  expect(result).toEqual({ Status: "Pending", outcome: "none", PIC: "123" });
  expect(problems.map((p) => `${p.severity} ${p.field}`)).toEqual(
    ["FinalPostage", "PostmarkDate", "Status"].map((field) => `warning ${field}`),
  );
});

test("return codes, and either spelling of ZIP+4", () => {
  const verdicts = ["22", "25", "24", "40", "I"].map((c) => first(`<ToReturnCode>${c}</ToReturnCode>`).result.Verified);
  expect(verdicts).toEqual([false, true, false, undefined, undefined]);
  expect(first("<ToZIP4/><ToZip4>1234</ToZip4>").result.ToZIP4).toBe("1234");
  expect(first("<ToZIP4>1234</ToZIP4><ToZip4/>").result.ToZIP4).toBe("1234");
});

test.each([
  ["A & B", "A & B"],
  ["AT&T; &nbsp; &AMP;", "AT&T; &nbsp; &AMP;"],
  ["A &amp;amp; &#233;&#xE9;", "A &amp; éé"],
  ["a\x01b&#0;c&#x110000;d", "a b c d"],
  ["<![CDATA[A &amp; <B>]]>", "A &amp; <B>"],
  ["I <3 <pat@example.com> ]]>", "I <3 <pat@example.com> ]]>"],
])("text written as %j", (written, meant) => {
  expect(first(`<TONAME>${written}</toName>`).result.ToName).toBe(meant);
});

test.each([
  ["windows-1252", ""],
  ["windows-1252", '\n\n<?xml version="1.0" encoding="ISO-8859-1"?>'],
  ["windows-1252", '<?xml version="1.0" encoding="UTF-8"?>'],
  ["utf8", ""],
  ["utf8", "\uFEFF"],
  ["utf-16le", '\uFEFF<?xml version="1.0" encoding="UTF-16"?>'],
  ["utf-16be", ""],
])("%s after %j", (encoding, start) => {
  const bytes = iconv.encode(start + wrap("<ToName>Zoë O’Example</ToName>").trim(), encoding);
  expect(readOutput(bytes, "out.xml").packages[0].result.ToName).toBe("Zoë O’Example");
});

test("the root's attributes, and no entity of the file's own", () => {
  const { root, simulated, packages } = readOutput(
    `<!DOCTYPE DAZzle [<!ENTITY a "b">]><dazzle simulated='yes' Layout="C:\\A & B.lyt"><Package><ToName>&a;</ToName></Package></dazzle>`,
    "out.xml",
  );
  expect([root.get("layout"), simulated, packages[0].result.ToName]).toEqual(["C:\\A & B.lyt", true, "&a;"]);
  expect(readOutput("<DAZzle/>", "out.xml")).toEqual({ root: new Map(), simulated: false, packages: [] });
});

test.each(["latin1", "utf8", "utf16le"])("a %s file cut anywhere is truncated", (encoding) => {
  const text = `<?xml version="1.0"?>\n${wrap('<!-- c --><ToName>é &amp; <![CDATA[x]]></ToName><Services COD="OFF"/>')}`;
  const bytes = Buffer.from(text.trim(), encoding);
  for (let size = 0; size < bytes.length - 1; size++) {
    expect(refusal(bytes.subarray(0, size))?.code, `${size}`).toBe("truncated-output");
  }
  expect(refusal(Buffer.concat([bytes.subarray(0, 80), Buffer.alloc(500)])).code).toBe("truncated-output");
});

test("a refusal says where, what and how to mend it", () => {
  expect(refusal("<DAZzle>\n<Package>")).toMatchObject({
    location: { file: "out.xml", line: 2, column: 9 },
    message: "the file ends before </DAZzle>",
    help: expect.stringContaining("postage log"),
  });
  expect(refusal("<DAZzleLog></DAZzleLog>").code).toBe("wrong-output");
  expect(refusal('{"a":1}').code).toBe("wrong-output");
  expect(refusal(wrap("<PIC>1</Status>"))).toMatchObject({ code: "malformed-output", location: { line: 2 } });
  expect(refusal(wrap("") + wrap("")).code).toBe("malformed-output");
});

test("escaped text always reads back", () => {
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  fc.assert(
    fc.property(fc.string(), (text) => first(`<ToName>${escaped(text)}</ToName>`).fields.get("toname") === text.trim()),
    { seed: 1 },
  );
});
