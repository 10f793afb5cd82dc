import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { agreesWith, dollars, parseMoney } from "../../src/values/money.js";

test.each([
  [12.5, "12.5", undefined],
  ["12.50", "12.5", undefined],
  ["0.125", "0.125", undefined],
  ["$1,200.00", "1200", undefined],
  ["$1,200", "1200", undefined],
  ["$.99", "0.99", undefined],
  ["12.50 USD", "12.5", "USD"],
  ["usd 12.50", "12.5", "USD"],
  ["USD $12.50", "12.5", "USD"],
  ["US $12.50", "12.5", "USD"],
  ["€12,50", "12.5", "EUR"],
  ["1.200,50\u00a0€", "1200.5", "EUR"],
  ["12,- €", "12", "EUR"],
  ["£5", "5", "GBP"],
  ["C $25.00", "25", "CAD"],
  ["$25.00 CAD", "25", "CAD"],
  ["AU $25.00", "25", "AUD"],
  ["R$ 25,90", "25.9", "BRL"],
  ["CHF 1'200.50", "1200.5", "CHF"],
  ["JPY 3000", "3000", "JPY"],
  ["¥3,000", "3000", "¥"],
  ["￥３０００", "3000", "¥"],
  ["¥3000 JPY", "3000", "JPY"],
  ["199 kr.", "199", "kr"],
  ["Rs.500", "500", "Rs"],
  ["(5.00)", "-5", undefined],
  ["($5.00)", "-5", undefined],
  ["-$5", "-5", undefined],
  ["$-5", "-5", undefined],
  ["5.00-", "-5", undefined],
  ["−5 €", "-5", "EUR"],
])("%j is %s %s", (raw, amount, currency) => {
  const money = parseMoney(raw);
  expect([String(money.amount), money.currency]).toEqual([amount, currency]);
});

test.each(["", "$", "free", "12 lbs", "5%", "$5k", "5-10", "(5", "--5", "1.2.3", "$1½", "₿5", null, {}, Infinity])(
  "%j is not money",
  (raw) => {
    expect(parseMoney(raw).message).toBe("is not an amount of money");
  },
);

test.each(["€5 USD", "$5 EUR", "¥5 USD"])("%j names two currencies", (raw) => {
  expect(parseMoney(raw).message).toBe("names two currencies");
});

test.each(["1,200", "€1.200", "1,200 EUR"])("%j is not guessed", (raw) => {
  expect(parseMoney(raw).message).toMatch(/^could mean 1200 or/);
});

test("the file's decimal mark settles a doubtful amount", () => {
  expect(String(parseMoney("1,200 EUR", ".").amount)).toBe("1200");
  expect(String(parseMoney("1.200 EUR", ".").amount)).toBe("1.2");
});

test.each([
  ["¥", "JPY", true],
  ["¥", "CNY", true],
  ["¥", "USD", false],
  ["kr", "sek", true],
  ["kr", "USD", false],
  ["$", "CAD", true],
  ["$", "EUR", false],
  ["€", "EUR", true],
  ["usd", "USD", true],
  ["CAD", "USD", false],
])("%s agrees with %s: %s", (sign, code, expected) => {
  expect(agreesWith(sign, code)).toBe(expected);
});

test.each([
  ["1.005", "1.01"],
  ["1.0049", "1"],
  ["12.5", "12.5"],
])("%s rounds to %s dollars", (amount, expected) => {
  expect(String(dollars(new Decimal(amount)))).toBe(expected);
});
