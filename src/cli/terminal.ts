export const NEEDS_A_PERSON = 1;
export const COULD_NOT_RUN = 2;

// Control characters in an order's text must not reach the terminal.
const withoutControls = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, "?");

/** A result, on stdout. */
export function print(text: string): void {
  process.stdout.write(`${withoutControls(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** A problem or progress, on stderr. */
export function tell(text: string): void {
  process.stderr.write(`${withoutControls(text)}\n`);
}

export const grouped = (number: number) => number.toLocaleString("en-US");

export function count(number: number, one: string, many = `${one}s`): string {
  return `${grouped(number)} ${number === 1 ? one : many}`;
}

/** Rows with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows
    .map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")).trimEnd())
    .join("\n");
}

/** A command to copy. Someone who ran us through npx has no `dazzle-rules` on their PATH. */
export function commandLine(...words: readonly string[]): string {
  const quoted = words.map((word) => (/^[\w./\\:-]+$/.test(word) ? word : `"${word}"`));
  return `${process.env.npm_command === "exec" ? "npx " : ""}dazzle-rules ${quoted.join(" ")}`;
}
