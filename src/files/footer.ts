const TOTAL =
  /^((grand|sub|report)[ -]?)?(totals?|totale|sum|summe|gesamt|count)( (of )?(orders|items|rows|records|weight))?\W*(\d[\d.,]*)?( (orders?|items?|rows?|records?))?$/i;
const COUNT =
  /^\(?(\d[\d,.]* )?(record|row|order|item|line|result)(s|\(s\))?( (downloaded|exported|affected|found|selected|returned|in total|total))?\W*(\d[\d,.]*)?\)?$/i;
const NOTE =
  /^(seller id\b|(report )?(generated|exported|printed|downloaded|created) ?(on|at|by|from|:|\d)|\W*end of (report|file|data|export|list)|page \d+|copyright\b|©|confidential\b|source:|notes?:)/i;
const AMOUNT = /^([A-Z]{0,3} ?\p{Sc}|[A-Z]{3} )?[-+(]? ?\d[\d.,' ]*\)? ?(\p{Sc}|%|[A-Z]{3}|lbs?|oz|k?g)?$/u;
const RULE = /^[-=_*+` ]+$/;

/**
 * Whether a row reads as a total, a count or a closing note. It errs towards data: a row of bare numbers could be
 * a line item, and a company called Total has an address beside it.
 */
export function isFooterRow(cells: readonly string[]): boolean {
  const words: string[] = [];
  let amounts = 0;
  for (const cell of cells) {
    if (cell === "" || RULE.test(cell)) continue;
    if (cell.length > 300) return false;
    if (AMOUNT.test(cell)) amounts++;
    else if (words.push(cell) > 2) return false;
  }
  const [first] = words;
  if (first === undefined) return amounts === 0;
  return NOTE.test(first) || words.every((word) => TOTAL.test(word) || COUNT.test(word));
}
