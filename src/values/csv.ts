/** A spreadsheet runs a cell that starts so. Apostrophes before it get one more, so that the guard can be taken off. */
const FORMULA = /^(?:'*[=+\-@＝＋－＠]|\s+[=+\-@]|[\t\r])/;

const NEGATIVE = /^-\d+(\.\d+)?$/;

/** Rows as CSV, or with tabs as TSV, which has no quoting. No cell can run as a formula. */
export function delimitedText(rows: readonly (readonly string[])[], delimiter: "," | "\t" = ","): string {
  const cellOf = (text: string) => {
    const cell = FORMULA.test(text) && !NEGATIVE.test(text) ? `'${text}` : text;
    if (delimiter === "\t") return cell.replace(/[\t\r\n]+/g, " ").replace(/^"(?=[=+\-@])/, `'"`);
    // Some spreadsheets split at semicolons or tabs, which would start a new cell in the middle of this one.
    const whole = cell.replace(/([;\t]\s*)(?=[=+\-@]\S*\()/g, "$1'");
    return /[",;\t\r\n]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
  };
  return rows.map((row) => `${row.map(cellOf).join(delimiter)}\n`).join("");
}
