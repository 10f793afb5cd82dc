import { readTableSync } from "../../src/files/index.js";

export const KNOWN = ["Order", "Name", "Title", "City", "Zip", "Weight", "Price"];

export const inMemory = (content, name = "orders.csv") => ({ name, bytes: Buffer.from(content) });

export const tableOf = (content) => readTableSync(inMemory(content), KNOWN);

/** Each row's cells, or for a spoilt row its number and its problem's code. */
export const cellsOf = (content) =>
  Array.from(tableOf(content).rows, ({ cells, row, problem }) => (problem ? `${row} ${problem.code}` : cells));
