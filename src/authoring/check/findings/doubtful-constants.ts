// Constants that are most likely mistakes. A file that has them still loads, since an order could match them.
import { STATE_CODES, stateCode, stateNames } from "../../../orders/address/states.js";
import { misspeltState } from "../../../rules/constants/places.js";
import { OPERATORS } from "../../../rules/operators.js";
import { type Condition, type Test, testsOf } from "../../../rules/rule.js";
import type { RuleSet } from "../../../rules/rule-set.js";
import { builtInNames } from "../../../rules/sources/source.js";
import { quote, warning } from "../../../values/problem.js";
import { suggest } from "../../../values/suggest.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import type { Finding } from "../finding.js";

type Doubt = readonly [why: string, help: string] | undefined;

const STATE_FACT = /^(to\.state|parcel\.state|(label|status)\.ToState)$/;
const POSTAL_CODE_FACT = /^(to\.postalCode|(label|status)\.ToPostalCode)$/;
const COUNTRY_FACT = /^(to\.country(Name)?|parcel\.country|(label|status)\.ToCountry|(parcel\.)?destination)$/;
/** The two-letter codes of Canada's provinces and Australia's states. */
const PROVINCES = "AB BC MB NB NL NS NT NU ON PE QC SK YT SA".split(" ");
const IF_ABROAD = "if it is abroad, test `to.country` too";

export function doubtfulConstants({ userRules, rules }: Analysis): Finding[] {
  const findings = new Map<string, Finding>();
  for (const rule of userRules) {
    const isForAbroad = testsOf(rule.condition).some(namesAbroad);
    for (const test of writtenTests(rule.condition).filter(isUserWritten)) {
      if (test.right || test.left.as !== "text" || test.decorators.includes("swap")) continue;
      for (const text of [test.written].flat(2).map((entry) => String(entry).trim())) {
        const [why, help] =
          doubtOfName(text, test, rules) ?? (isForAbroad ? undefined : doubtOfPlace(text, test)) ?? [];
        if (!why) continue;
        const { subject, document, path } = test.site;
        const message = `${subject} compares \`${test.left.ref.key}\` with ${quote(text)}, which ${why}`;
        const problem = warning("check/doubtful-value", message, { help, location: test.site.at("value").location });
        // A named condition is reported once, however many rules use it.
        findings.set(`${document.file} ${path} ${text}`, { ...problem, rules: [rule.name] });
      }
    }
  }
  return [...findings.values()];
}

function writtenTests(condition: Condition): Test[] {
  if (condition.kind === "test") return [condition];
  if (!("of" in condition)) return writtenTests(condition.condition);
  return condition.standsFor ? [condition.standsFor] : condition.of.flatMap(writtenTests);
}

function namesAbroad({ left, constant, operator }: Test): boolean {
  if (left.isImplied || !COUNTRY_FACT.test(left.ref.key)) return false;
  const isHome = (value: unknown) => /^(us|domestic|territory|military)$/.test(String(value));
  return operator.startsWith("not") || ![constant].flat(2).every(isHome);
}

const takesOf = ({ operator }: Test) => OPERATORS[operator]?.takes;
const isForWholeValues = (test: Test) => takesOf(test) === "values" || takesOf(test) === "list";

function doubtOfName(text: string, test: Test, { source, sources, reader }: RuleSet): Doubt {
  if (!isForWholeValues(test)) return undefined;
  const { key } = test.left.ref;
  if (key === "run.source") {
    const names = [
      ...new Set([...builtInNames(), ...sources.candidates().map(({ name }) => name), source ?? []].flat()),
    ];
    if (!names.some((name) => name.toLowerCase() === text.toLowerCase()))
      return ["is not an order system that these rules know", suggest(text, names)];
  }
  if (
    key === "currency" &&
    ![...Intl.supportedValuesOf("currency"), ...reader.rates.keys()].includes(text.toUpperCase())
  )
    return ["is not the ISO code of a currency", "check the code, such as CAD, EUR or GBP"];
  return undefined;
}

function doubtOfPlace(text: string, test: Test): Doubt {
  const { key } = test.left.ref;
  if (STATE_FACT.test(key)) return isForWholeValues(test) ? doubtOfState(text) : doubtOfStatePart(text, test);
  if (!POSTAL_CODE_FACT.test(key) || isForWholeValues(test)) return undefined;
  if (takesOf(test) === "ordered" && /^\d{4}$/.test(text))
    return ["has four digits, and is compared letter by letter", `write all five, as in "0${text}"; ${IF_ABROAD}`];
  return /^[\d?]{5}-/.test(text)
    ? ["fits no ZIP code: the fact has only five digits", `test \`to.zip4\` for the other four; ${IF_ABROAD}`]
    : undefined;
}

function doubtOfState(text: string): Doubt {
  const meant = misspeltState(text);
  if (meant) return ["is not a US state", `did you mean \`${meant}\`? Or, ${IF_ABROAD}`];
  const isOddCode = text.length === 2 && !stateCode(text) && !PROVINCES.includes(text.toUpperCase());
  return isOddCode ? ["is not a US state", `check the code; ${IF_ABROAD}`] : undefined;
}

function doubtOfStatePart(text: string, test: Test): Doubt {
  const operator = OPERATORS[test.operator === "doesNotContain" ? "contains" : test.operator];
  const fits = (value: string) => operator?.compare(value.toLowerCase(), text.toLowerCase());
  const names = operator?.takes === "ordered" || STATE_CODES.some(fits) ? [] : stateNames().filter(fits);
  return names.length > 0
    ? ["fits no US state: the fact has its two-letter code", `use "operator": "in", with ${quote(names.slice(0, 4))}`]
    : undefined;
}
