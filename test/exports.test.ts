// A public name is a promise. Adding one here is a decision, and taking one away breaks somebody's program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as options from "../src/builder/options.js";
import * as library from "../src/index.js";
import { ROOT } from "./support/project.js";

const words = (text) => text.match(/\w+/g).sort();
const read = (path) => readFileSync(join(ROOT, path), "utf8");

const VALUES = words(`
  Batch Dispatcher InputError Ledger OptionConflict Shipment StatusHandlerError WrongBatch adapt byRules
  byRulesAsync checkRules compile diffRules explainOrder explainRule findInstallation formatProblem formatStatuses
  initRules loadRules preview readOrders readPreference readStatuses simulatorPath statusOf testRules
  writeBatches`);

const TYPES = words(`
  Adapter Almanac ByRulesOptions CheckResult CollectOptions CollectResult CompileOptions CompileResult CompiledBatch
  Decided DiffOrders DispatchEvent DispatchSettings EventPattern Extensions Finding FormattedStatuses InitOptions
  InitResult Installation LedgerEntry LedgerQuery Manifest OrderExplanation OrderFile OrderResult OrderStatus
  Outcome OutputInput Package PackageProblem PlannedBatch Preview PreviewOptions PrintOptions PrintResult Problem
  QueueOptions ReadOptions Reconciliation Records ReportedStatus Route RuleExplanation RuleInput RuleSet RulesDiff
  RunOptions State Statuses TestOptions TestReport Thing VerifyOptions VerifyResult WriteOptions`);

const OPTIONS = words(`
  AesItnExemption BalloonRate BatchName CertificateNo Comments ContentsType ContentsTypeOther CostCenter
  CubicIndicator Customs CustomsCertify CustomsCountry CustomsDescription CustomsFormType CustomsHTS CustomsQuantity
  CustomsSendersCopy CustomsSigner CustomsValue CustomsWeight DAZzle DateAdvance Depth Description Domestic
  EMMTrayBox EndorsementLine Envelope ExpressMailDeliveryOptions ExpressMailOptions ExpressMailPremiumService Flat
  FlatRate FlatRateBox FlatRateCardboardEnvelope FlatRateDVDBox FlatRateEnvelope FlatRateGiftCardEnvelope
  FlatRateLargeBoardGameBox FlatRateLargeBox FlatRateLargeVideoBox FlatRateLegalEnvelope FlatRateMediumBox
  FlatRatePaddedEnvelope FlatRateSmallBox FlatRateWindowEnvelope FlatTubTrayBox FullTrayBox HFPFacilityAddress
  HFPFacilityCity HFPFacilityID HFPFacilityName HFPFacilityState HFPFacilityZip4 HFPFacilityZip5 HalfTrayBox
  HoldForPickup HolidayDelivery ImportersCustomsReference Insurance International InvoiceNo IsConsolidatorLabel
  Length LicenseNo MailClass MailClassEnclosed NoHolidayDelivery NoPostage NoWeekendDelivery NonMachinable
  NonRectangularParcel OpenAndDistribute Option Oversize OversizeRate PackageType Postcard
  PriorityMailExpressDeliveryOptions RectangularParcel ReferenceID RegionalRateBoxA RegionalRateBoxB
  RegionalRateBoxC ReplyPostage RetailIndicator ReturnAddress ReturnAddressEmail ReturnAddressNickname
  ReturnAddressPhone ReturnToSender RubberStamp Sack SendersCustomsReference Services ShowPostageAndFees
  SignatureWaiver SmallFlatRateEnvelope SpecialContents Stealth Target ToAddress ToCarrierRoute ToCity ToCompany
  ToCountry ToDeliveryPoint ToEMail ToEmail ToName ToPhone ToPostalCode ToReturnCode ToSMS ToState ToTitle ToZIP4
  Today Tomorrow Value WeekendDelivery WeightOz Width asDefault not`);

const exported = [...read("src/index.ts").matchAll(/\{([^}]*)\} from "(.*)\.js"/g)].flatMap(([, names, module]) =>
  words(names.replaceAll("type ", "")).map((name) => ({ name, module })),
);
const NAMES = [...VALUES, ...TYPES].sort();

test("the package exports these names, and no others", () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
  expect(exported.map(({ name }) => name).sort()).toEqual(NAMES);
  expect(Object.keys(options).sort()).toEqual(OPTIONS);
});

test("the table of docs/library.md has each once", () => {
  const [table] = /^\| Export \|.*\n(\|.*\n)+/m.exec(read("docs/library.md"));
  expect(words(table.match(/`\w+`/g).join())).toEqual(NAMES);
});

test("every type that a function or a method takes or gives can be named", () => {
  const signatures = exported
    .filter(({ name }) => VALUES.includes(name))
    .map(({ name, module }) => {
      const declarations = read(`dist/${module}.d.ts`).replace(/\/\*[\s\S]*?\*\//g, "");
      const own = declarations
        .split(/^(?=\w)/m)
        .find((text) => new RegExp(`^export declare \\w+ ${name}\\b`).test(text));
      return own.replace(/^export declare (class.*|function)/, "");
    });
  const unnamed = words(signatures.join()).filter(
    (word) => /^[A-Z][a-z]/.test(word) && !NAMES.includes(word) && !(word in globalThis),
  );
  // These are TypeScript's own.
  expect(unnamed.filter((word) => !/^(Iterable|Readonly|Record|Pick|Omit)$/.test(word))).toEqual([]);
});
